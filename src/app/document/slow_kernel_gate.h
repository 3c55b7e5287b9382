#pragma once

#include <QObject>
#include <QPointer>
#include <functional>
#include <memory>
#include <set>

#include "app/document/document.h"

class QMessageBox;
class QWidget;

namespace isocast::app {

/// Keeps a kernel that takes long to prepare out of the scene, until the user has seen how long and agreed.
class SlowKernelGate : public QObject {
public:
    using Reopen = std::function<void(const Input&, const Scene& wanted)>;

    /// Belongs to the window. `reopen` loads a region instead.
    SlowKernelGate(Document& document, Reopen reopen, QWidget* window);

private:
    void check(Scene& scene);
    void ask(const KernelChoice& kernel, double seconds, const Scene& wanted);

    Document& document_;
    Reopen reopen_;
    QWidget* window_;
    std::weak_ptr<const Dataset> dataset_;
    std::set<KernelChoice> admitted_;  ///< For that dataset.
    QPointer<QMessageBox> question_;
};

}  // namespace isocast::app

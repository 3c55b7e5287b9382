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
    using Open = std::function<void(const Input&, const SceneRequest&)>;

    /// Belongs to the window. `open` loads a region instead.
    SlowKernelGate(Document& document, Open open, QWidget* window);

private:
    void check(Scene& scene);
    void ask(const Kernel& kernel, double seconds, const Scene& wanted);

    Document& document_;
    Open open_;
    QWidget* window_;
    std::weak_ptr<const Dataset> dataset_;
    std::set<const Kernel*> admitted_;  ///< For that dataset.
    QPointer<QMessageBox> question_;
};

}  // namespace isocast::app

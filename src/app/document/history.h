#pragma once

#include <QObject>
#include <QTimer>
#include <deque>

#include "app/document/document.h"

namespace isocast::app {

/// Undo and redo, by keeping whole scenes. It watches the user's hands, so that all edits of one drag, one spin of the
/// wheel or one held key make one step, whichever part of the window makes them. Opening other data starts it anew.
class History : public QObject {
    Q_OBJECT

public:
    explicit History(Document& document);

    [[nodiscard]] bool canUndo() const { return !past_.empty(); }
    [[nodiscard]] bool canRedo() const { return !future_.empty(); }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }

Q_SIGNALS:
    void changed();

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    void record();
    void travel(std::deque<Scene>& from, std::deque<Scene>& to);

    Document& document_;
    Scene present_;
    std::deque<Scene> past_;
    std::deque<Scene> future_;
    bool isTravelling_ = false;
    bool isButtonDown_ = false;
    bool isScrolling_ = false;
    bool gestureHasStep_ = false;
    QTimer debounce_;  ///< Runs while a gesture may still go on. The overlay acts on a release a frame later.
};

}  // namespace isocast::app

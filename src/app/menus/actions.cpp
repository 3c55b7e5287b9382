#include "app/menus/actions.h"

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace isocast::app {

QAction* explained(QAction* action, const QString& tip, const QIcon& icon) {
    const QString key = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(key.isEmpty() ? tip : QString("%1 (%2)").arg(tip, key));
    action->setIcon(icon);
    return action;
}

void addMenuButton(QToolBar& toolBar, QMenu& menu) {
    toolBar.addAction(menu.menuAction());
    qobject_cast<QToolButton*>(toolBar.widgetForAction(menu.menuAction()))->setPopupMode(QToolButton::InstantPopup);
}

void addIconButton(QToolBar& toolBar, QAction* action) {
    toolBar.addAction(action);
    qobject_cast<QToolButton*>(toolBar.widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonIconOnly);
}

}  // namespace isocast::app

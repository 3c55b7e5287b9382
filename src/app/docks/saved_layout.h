#pragma once

// Qt trusts a layout that it is given to restore, and one wrong byte can crash it. So the layout is checked first.

#include <QByteArray>
#include <QStringList>

namespace isocast::app {

/// Whether this is a whole result of QMainWindow::saveState, for a window whose docks and tool bars have these names.
[[nodiscard]] bool isSoundDockState(const QByteArray& state, QStringList docks, QStringList toolBars);

/// Whether this is a whole result of QWidget::saveGeometry.
[[nodiscard]] bool isSoundGeometry(const QByteArray& geometry);

}  // namespace isocast::app

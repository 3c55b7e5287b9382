#include "app/application.h"

#include <QApplication>
#include <QOpenGLContext>
#include <QSurfaceFormat>

#include "app/common/qt_arguments.h"
#include "app/main_window.h"
#include "platform/process.h"

namespace isocast::app {
namespace {

/// Qt aborts the program where it finds no display.
bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") || !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") ||
           platform::canReachXServer();
}

}  // namespace

void run(Startup startup) {
    if (!hasDisplay()) {
        throw NoWindow("There is no display to open a window on.");
    }
    // The window composes with a context of the default format, which has to share its objects with the picture's.
    QSurfaceFormat::setDefaultFormat(PictureWidget::surfaceFormat());
    QtArguments arguments;
    const QApplication application(arguments.count, arguments.values.data());
    QApplication::setApplicationDisplayName("Isocast");
    QApplication::setDesktopFileName("isocast");

    QOpenGLContext trial;
    trial.setFormat(PictureWidget::surfaceFormat());
    if (!trial.create() || trial.format().version() < PictureWidget::surfaceFormat().version()) {
        throw NoWindow("The display has no OpenGL 3.3 for a window (Debian: libglx-mesa0, libgl1-mesa-dri).");
    }

    startup.settingsFile = Settings::usersFile();
    MainWindow window(startup);
    window.show();
    QApplication::exec();
}

}  // namespace isocast::app

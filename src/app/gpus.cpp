#include "app/gpus.h"

#include <QGuiApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QSurfaceFormat>
#include <memory>
#include <optional>
#include <utility>

#include "app/common/qt_arguments.h"
#include "platform/process.h"

namespace isocast::app {
namespace {

/// What Qt's contexts need, and Qt makes on the main thread alone.
struct QtDisplay {
    QtDisplay() {
        if (QCoreApplication::instance() == nullptr) {
            application.emplace(arguments.count, arguments.values.data());
        }
        QSurfaceFormat format;
        format.setRenderableType(QSurfaceFormat::OpenGL);
        format.setVersion(4, 1);
        format.setProfile(QSurfaceFormat::CoreProfile);
        format.setOption(QSurfaceFormat::ResetNotification);
        for (std::optional<QOffscreenSurface>* surface : {&forFirst, &forSharing}) {
            surface->emplace().setFormat(format);
            surface->value().create();
        }
    }

    QtArguments arguments;
    std::optional<QGuiApplication> application;
    // Some systems let a surface be current on one thread at a time.
    std::optional<QOffscreenSurface> forFirst;
    std::optional<QOffscreenSurface> forSharing;
};

class QtContext final : public gl::Context {
public:
    QtContext(QOffscreenSurface& surface, const QtContext* sharing) {
        context_->setFormat(surface.requestedFormat());
        context_->setShareContext(sharing != nullptr ? sharing->context_.get() : nullptr);
        // Qt falls back on an older version, or on not sharing, without a word.
        if (!context_->create() || context_->format().version() < surface.requestedFormat().version() ||
            (sharing != nullptr && context_->shareContext() == nullptr) || !context_->makeCurrent(&surface)) {
            throw gl::Unavailable("The display does not offer OpenGL 4.1.");
        }
    }

private:
    std::unique_ptr<QOpenGLContext> context_ = std::make_unique<QOpenGLContext>();
};

}  // namespace

GpuList findGpus() {
    GpuList list = findEglGpus();
    // Qt aborts the program where it finds no display.
    if (!list.gpus.empty() || (QCoreApplication::instance() == nullptr && !platform::canReachXServer())) {
        return list;
    }
    try {
        list.gpus.push_back(describeGpu([display = std::make_shared<QtDisplay>()](const gl::Context* sharing) {
            return std::make_unique<QtContext>((sharing != nullptr ? display->forSharing : display->forFirst).value(),
                                               dynamic_cast<const QtContext*>(sharing));
        }));
    } catch (const gl::Unavailable& reason) {
        list.whyEmpty.append(" ").append(reason.what());
    }
    return list;
}

}  // namespace isocast::app

#pragma once

#include <memory>
#include <vector>

#include "picture/live/live_renderer.h"

class QOpenGLFunctions;

namespace isocast::app {

/// The images of a frame as textures, which belong to the context that is current when they are uploaded.
class FrameTextures {
public:
    /// Parts that it has already are left alone.
    void upload(QOpenGLFunctions& gl, const LiveRenderer::Frame& frame);
    [[nodiscard]] unsigned at(std::size_t part, std::size_t pane) const { return parts_.at(part).textures.at(pane); }

private:
    struct Uploaded {
        std::weak_ptr<const LiveRenderer::Part> source;
        std::vector<unsigned> textures;
    };

    std::vector<Uploaded> parts_;
};

}  // namespace isocast::app

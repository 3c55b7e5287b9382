#include "app/viewport/frame_textures.h"

#include <QOpenGLFunctions>
#include <algorithm>

namespace isocast::app {

void FrameTextures::upload(QOpenGLFunctions& gl, const LiveRenderer::Frame& frame) {
    parts_.resize(std::max(parts_.size(), frame.parts.size()));
    for (std::size_t part = 0; part < frame.parts.size(); ++part) {
        auto& [source, textures] = parts_[part];
        if (source.lock() == frame.parts[part]) {
            continue;
        }
        source = frame.parts[part];
        const std::vector<Image>& images = frame.parts[part]->panes.images;
        for (std::size_t pane = 0; pane < images.size(); ++pane) {
            if (pane == textures.size()) {
                gl.glGenTextures(1, &textures.emplace_back());
            }
            const Image& image = images[pane];
            gl.glBindTexture(GL_TEXTURE_2D, textures[pane]);
            gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
            gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
            gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.size().x, image.size().y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                            image.pixels().data());
        }
    }
}

}  // namespace isocast::app

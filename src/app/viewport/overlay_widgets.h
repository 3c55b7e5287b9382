#pragma once

// What floats on the picture. Call these within an ImGui frame; all positions are in logical pixels.

#include <QRectF>
#include <optional>
#include <string>

#include "core/progress.h"
#include "kernels/kernel_choice.h"
#include "picture/drawing/colour_scale.h"

namespace isocast::app {

/// The part `shown` of a texture that is centred on `whole`, and as high.
void paneImage(unsigned texture, glm::ivec2 textureSize, const QRectF& whole, const QRectF& shown);
void paneBorder(const QRectF& area);

/// The line of a wipe, at a share of the area's width. Returns where the user has dragged it.
[[nodiscard]] double wipeHandle(const QRectF& area, double share);

/// With its margin, and for a title of ordinary length.
inline constexpr QSizeF legendBoxSize(460, 80);
/// The colour scale, with buttons that fix its top. Returns the top that is fixed from now on, if any.
[[nodiscard]] std::optional<double> legendBox(const QRectF& area, const Legend& legend, std::optional<double> fixedTop);

/// A pane's title, which opens the list of kernels. Returns the one that the user has just chosen, or null.
[[nodiscard]] const Kernel* kernelPicker(int pane, const QRectF& area, const KernelChoice& current,
                                         const Dataset& dataset);

/// Says what a pane is waiting for. Returns whether the user has pressed Cancel.
[[nodiscard]] bool progressNotice(int pane, const QRectF& area, const std::string& title,
                                  const Progress::State& progress, bool canCancel);
/// In the middle of an empty pane, or near the foot of its picture.
void paneNotice(int pane, const QRectF& area, const std::string& text, bool hasPicture);

void centredNotice(const QRectF& area, const std::string& text);
/// What to do next, at the top.
void hint(const QRectF& area, const std::string& text);
/// At the top right of an area.
void cornerNote(const QRectF& area, const std::string& text);
/// At the top right, or the bottom right if the mouse is near. Each line is a name, a tab and a value.
void readout(const QRectF& area, const std::string& text);

}  // namespace isocast::app

#pragma once

#include <functional>
#include <optional>
#include <string>

class QMenu;
class QWidget;

namespace isocast::app {

/// Opens a source, at its own isovalue unless one is given.
using OpenSample = std::function<void(const std::string& source, std::optional<double> isovalue)>;

/// The fields with a known answer, a dialog over `window` that varies them, and a real scan if it is installed.
void fillSamplesMenu(QMenu& menu, QWidget* window, const OpenSample& open);

}  // namespace isocast::app

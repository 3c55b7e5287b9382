#pragma once

#include <QString>

#include "app/common/settings.h"
#include "app/document/document.h"
#include "raycast/render_device.h"

class QMenu;

namespace isocast::app {

/// The device that the command line names, or else the one that the user last chose if it is still there, or else the
/// best. Throws Error if the command line names one that is not.
[[nodiscard]] RenderDevice startingDevice(const GpuList& list, DeviceChoice asked, const Settings& settings);

/// A sentence on what draws.
[[nodiscard]] QString describeDevice(const RenderDevice& device);

/// An entry for each GPU, and one for the CPU tracer. The list must outlive the menu.
void fillDeviceMenu(QMenu& menu, const GpuList& list, const DeviceChoice& asked, Document& document,
                    Settings& settings);

}  // namespace isocast::app

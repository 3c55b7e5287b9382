#include "app/menus/device_menu.h"

#include <QActionGroup>
#include <QMenu>
#include <algorithm>
#include <string>

namespace isocast::app {
namespace {

/// It holds a GPU's name, or that of the CPU tracer. Numbers change as devices come and go.
constexpr const char* deviceKey = "device";

}  // namespace

RenderDevice startingDevice(const GpuList& list, DeviceChoice asked, const Settings& settings) {
    asked.isInteractive = true;
    if (!asked.isCpu && asked.gpu.empty()) {
        const std::string remembered = settings.value(deviceKey).toString().toStdString();
        asked.isCpu = remembered == cpuTracerName;
        asked.gpu = std::ranges::count(list.gpus, remembered, &Gpu::name) > 0 ? remembered : "";
    }
    return RenderDevice(list, asked);
}

QString describeDevice(const RenderDevice& device) {
    const Gpu* gpu = device.gpu();
    if (gpu == nullptr) {
        return QMenu::tr("Pictures are drawn by the CPU tracer.");
    }
    return QMenu::tr("Pictures are drawn by %1, with OpenGL %2.%3")
        .arg(QString::fromStdString(gpu->name), QString::fromStdString(gpu->driver),
             gpu->kind == Gpu::Kind::Software ? QMenu::tr(" That is software, and no graphics card.") : "");
}

void fillDeviceMenu(QMenu& menu, const GpuList& list, const DeviceChoice& asked, Document& document,
                    Settings& settings) {
    auto* group = new QActionGroup(&menu);
    const auto add = [&](const std::string& name, bool isCpu, const std::string& number) {
        const DeviceChoice choice{isCpu, number, asked.bytesPerField, /*isInteractive=*/true};
        const QString text = QString::fromStdString(name);
        // Choosing a GPU again opens it anew, which is the way back after a reset.
        QAction* action = group->addAction(
            menu.addAction(QString(text).replace("&", "&&"), &menu, [&list, &document, &settings, choice, text] {
                document.setDevice(RenderDevice(list, choice));
                settings.setValue(deviceKey, text);
            }));
        action->setCheckable(true);
        action->setChecked(group->checkedAction() == nullptr && name == document.device().name());
        return action;
    };
    for (std::size_t number = 0; number < list.gpus.size(); ++number) {
        add(list.gpus[number].name, false, std::to_string(number))
            ->setToolTip(QMenu::tr("OpenGL %1").arg(QString::fromStdString(list.gpus[number].driver)));
    }
    add(std::string(cpuTracerName), true, "")->setToolTip(QMenu::tr("Slow, but it needs no graphics driver"));
}

}  // namespace isocast::app

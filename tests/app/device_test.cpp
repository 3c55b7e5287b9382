#include <QLabel>
#include <QMessageBox>

#include "app/driver.h"
#include "app/gpus.h"
#include "app/menus/device_menu.h"

namespace isocast::test {
namespace {

TEST_F(Window, DrawsOnTheCpuWhenAskedAndNamesItsDevice) {
    const QImage onGpu = settledPicture();
    const std::string gpu = window.document().device().name();
    const auto* label = window.findChild<QLabel*>("device");
    ASSERT_NE(window.document().device().gpu(), nullptr);
    EXPECT_TRUE(label->text().startsWith(QString::fromStdString(gpu).left(20)));

    choose("CPU tracer");
    EXPECT_EQ(label->text(), "CPU tracer");
    EXPECT_FALSE(window.picture().live().isSettled());
    EXPECT_LT(difference(settledPicture(), onGpu), 0.01);
    const app::LivePicture& live = window.picture().live();
    EXPECT_EQ(live.renderer().paneStatus(live.request(), defaultKernel()).caster->deviceName(), "CPU tracer");
    EXPECT_TRUE(live.shown().format.isOnCpu) << "so that an export is what the window shows";

    choose(QString::fromStdString(gpu));
    choose("About");
    const auto* about = dialog<QMessageBox>();
    ASSERT_NE(about, nullptr);
    EXPECT_TRUE(about->text().contains(QString::fromStdString(gpu)));
}

TEST(StartingDevice, IsTheCommandLinesOrElseTheRememberedOneIfItIsStillThere) {
    const GpuList list = app::findGpus();
    app::Settings settings({});
    settings.setValue("device", "CPU tracer");
    EXPECT_TRUE(app::startingDevice(list, {}, settings).isCpu());
    EXPECT_EQ(app::startingDevice(list, {.gpu = "0"}, settings).name(), list.gpus.at(0).name);
    settings.setValue("device", "A card that was sold");
    EXPECT_EQ(app::startingDevice(list, {}, settings).name(), list.gpus.at(0).name);
}

}  // namespace

}  // namespace isocast::test

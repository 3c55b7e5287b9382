#include "app/common/background_task.h"

#include <QTest>
#include <future>

#include <gtest/gtest.h>

#include "app/common/messages.h"
#include "core/error.h"

namespace isocast::test {
namespace {

using Deliver = app::BackgroundTask::Deliver;

class Background : public testing::Test {
protected:
    void start(const app::BackgroundTask::Work& work) {
        task.start(work, [this](const std::exception_ptr& failure) { heard.append(app::failureText(failure)); });
    }

    /// What has been heard once a last piece of work is over. It posts its events after all earlier ones.
    QStringList heardInTheEnd() {
        start([this](Progress&, const Deliver& deliver) { deliver([this] { heard.append("last"); }); });
        EXPECT_TRUE(QTest::qWaitFor([&] { return !task.isRunning(); }, 60'000));
        return heard;
    }

    QStringList heard;
    std::promise<void> sent;
    app::BackgroundTask task;
};

TEST_F(Background, DeliversResultsAndThenAFailureInOrder) {
    start([this](Progress&, const Deliver& deliver) {
        deliver([this] { heard.append("result"); });
        throw Error("No room.");
    });
    ASSERT_TRUE(QTest::qWaitFor([&] { return !task.isRunning(); }, 60'000));
    EXPECT_EQ(heardInTheEnd(), QStringList({"result", "No room.", "last"}));
}

TEST_F(Background, DropsWhatCancelledWorkHasAlreadySent) {
    start([&](Progress&, const Deliver& deliver) {
        deliver([this] { heard.append("stale"); });
        sent.set_value();
    });
    sent.get_future().wait();
    task.cancel();
    EXPECT_FALSE(task.isRunning());
    EXPECT_EQ(heardInTheEnd(), QStringList("last"));
}

}  // namespace
}  // namespace isocast::test

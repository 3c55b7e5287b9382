#include "picture/live/live_renderer.h"

#include <atomic>
#include <condition_variable>
#include <thread>

#include <gtest/gtest.h>

#include "kernels/catalogue.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

using Frame = LiveRenderer::Frame;

class Live : public testing::Test {
protected:
    Live() {
        // It never gets ready, and stops when it is cancelled.
        endless.secondsToPrepare = [](const Dataset&) { return 1e9; };
        endless.makeField = [this](const Kernel&, const Dataset&, Progress& progress) -> std::unique_ptr<Field> {
            progress.begin("Toiling", 0);
            const std::shared_ptr<void> counter(nullptr, [this](void*) { ++stopped; });
            for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
                progress.throwIfCancelled();
            }
        };
    }

    static bool eventually(const std::function<bool()>& condition) {
        for (int tries = 0; tries < 30'000 && !condition(); ++tries) {
            std::this_thread::sleep_for(std::chrono::milliseconds(2));
        }
        return condition();
    }

    /// Asks for the request, and waits for a frame of it that has a picture.
    bool draws(bool isFinal) {
        renderer->request(request);
        return eventually([&] {
            const std::scoped_lock lock(mutex);
            return last && last->request == request && last->isFinal() == isFinal &&
                   !last->surfaces()->panes.images.front().pixels().empty();
        });
    }

    Kernel endless = defaultKernel();
    std::atomic<int> stopped = 0;
    LiveRenderer::Request request{
        fieldsOf(noiseVolume(glm::ivec3(8), 1)), makeScene(*request.fields->dataset(), {}, 1), {32, 32}};
    std::mutex mutex;
    std::shared_ptr<const Frame> last;
    std::optional<LiveRenderer> renderer{std::in_place, RenderDevice(), [this](std::shared_ptr<const Frame> frame) {
                                             const std::scoped_lock lock(mutex);
                                             last = std::move(frame);
                                         }};
};

TEST_F(Live, GoesOnDrawingWhileAReferenceIsPreparedAndStopsThatWork) {
    request.scene.look.colouring = &colourings[1];
    request.scene.reference = {Reference::Kind::Kernel, &endless};
    const auto isToiling = [&] {
        return renderer->referenceStatus(request, defaultKernel())->progress.stage == "Toiling";
    };
    ASSERT_TRUE(draws(/*isFinal=*/false));
    EXPECT_TRUE(eventually(isToiling));
    request.scene.camera.turn(1);
    EXPECT_TRUE(draws(/*isFinal=*/false));

    request.scene.reference = {Reference::Kind::Holdout};
    EXPECT_TRUE(draws(/*isFinal=*/true));
    EXPECT_TRUE(eventually([&] { return stopped == 1; }));

    request.scene.reference = {Reference::Kind::Kernel, &endless};
    renderer->request(request);
    ASSERT_TRUE(eventually(isToiling));
    renderer.reset();
    EXPECT_EQ(stopped, 2) << "the work does not outlive the renderer";
}

TEST_F(Live, LetsGoOfDataOnceItDrawsOther) {
    request.scene.look.colouring = &colourings[1];
    ASSERT_TRUE(draws(/*isFinal=*/true));
    const std::weak_ptr<const Volume> first = request.fields->dataset()->volume;
    request.fields = fieldsOf(noiseVolume(glm::ivec3(8), 2));
    request.scene.look = {};
    ASSERT_TRUE(draws(/*isFinal=*/true));
    EXPECT_TRUE(eventually([&] { return first.expired(); }));
}

}  // namespace

}  // namespace isocast::test

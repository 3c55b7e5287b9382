#include <QApplication>
#include <QLabel>
#include <QMenu>
#include <QTest>
#include <QToolButton>

#include "app/driver.h"
#include "scene/saved/scene_file.h"

namespace isocast::test {
namespace {

class Unsaved : public testing::Test {
protected:
    app::MainWindow& start(const std::string& source = "synthetic:sphere:9") {
        window.reset();
        window.emplace(
            app::Startup{.request = requestFor(source), .raysPerPixel = 1, .settingsFile = folder / "isocast.ini"});
        window->show();
        EXPECT_TRUE(QTest::qWaitFor([&] { return window->document().dataset() != nullptr; }, 60'000));
        return *window;
    }

    Scene edit() {
        window->document().edit([](Scene& scene) { scene.ruler = Ruler{glm::dvec3(0), glm::dvec3(0.25)}; });
        return window->document().scene();
    }

    QToolButton& restoreButton() { return *window->findChild<QToolButton*>("restoreScene"); }

    bool comesToShow(const Scene& scene) {
        return QTest::qWaitFor([&] { return window->document().scene() == scene; }, 60'000);
    }

    QAction* recentEntry(const QString& text) {
        for (QMenu* menu : window->findChildren<QMenu*>()) {
            if (menu->title() == "Open &recent") {
                Q_EMIT menu->aboutToShow();
                const QList<QAction*> entries = menu->actions();
                const auto found =
                    std::ranges::find_if(entries, [&](QAction* entry) { return entry->text().contains(text); });
                return found != entries.end() ? *found : nullptr;
            }
        }
        return nullptr;
    }

    TemporaryFolder folder;
    std::optional<app::MainWindow> window;
};

TEST_F(Unsaved, AnEditedSceneIsOfferedAtTheNextStart) {
    start().close();
    start();
    EXPECT_FALSE(restoreButton().isVisible()) << "nothing was edited";
    const Scene edited = edit();
    window->close();

    start("synthetic:tube:9");
    ASSERT_TRUE(restoreButton().isVisible());
    restoreButton().click();
    EXPECT_TRUE(comesToShow(edited));
    EXPECT_EQ(window->document().input().source, "synthetic:sphere:9");
}

TEST_F(Unsaved, OpeningOtherDataKeepsItInTheStatusBarAndAmongTheRecent) {
    start();
    const Scene edited = edit();
    window->opener().open({"synthetic:tube:9"});
    ASSERT_TRUE(QTest::qWaitFor([&] { return restoreButton().isVisible(); }, 60'000));
    EXPECT_FALSE(window->document().scene().ruler);
    QAction* entry = recentEntry("Unsaved scene of");
    ASSERT_NE(entry, nullptr);
    entry->trigger();
    EXPECT_TRUE(comesToShow(edited));

    recentEntry("Forget")->trigger();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "unsaved"));
}

TEST_F(Unsaved, ASceneThatWasSavedIsRecentAndNotOffered) {
    start();
    const Scene edited = edit();
    writeScene(folder / "mine.json", window->picture().live().shown());
    window->document().markSaved(edited, folder / "mine.json");
    window->close();

    start("synthetic:tube:9");
    EXPECT_FALSE(restoreButton().isVisible());
    QAction* entry = recentEntry("mine.json");
    ASSERT_NE(entry, nullptr);
    entry->trigger();
    EXPECT_TRUE(comesToShow(edited));
}

}  // namespace

}  // namespace isocast::test

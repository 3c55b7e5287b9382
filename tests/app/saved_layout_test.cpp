#include "app/docks/saved_layout.h"

#include <QApplication>
#include <QDockWidget>
#include <QSettings>
#include <QTest>

#include "app/driver.h"

namespace isocast::test {
namespace {

bool isSound(const QByteArray& state) {
    return app::isSoundDockState(state, {"panel", "compare", "plots"}, {"tools"});
}

/// Calls `visit` with the bytes, each time with another one of them wrong.
void forEachDamage(const QByteArray& bytes, const std::function<void(const QByteArray&)>& visit) {
    for (qsizetype place = 0; place < bytes.size(); ++place) {
        for (const int flipped : {0x01, 0x02, 0x7F, 0x80, 0xFF}) {
            QByteArray damaged = bytes;
            damaged[place] = static_cast<char>(damaged[place] ^ flipped);
            visit(damaged);
        }
        visit(bytes.left(place));
    }
}

TEST_F(Window, RestoresEveryLayoutThatItSavesAndNoDamageCrashesIt) {
    auto* table = window.findChild<QDockWidget*>("compare");
    auto* plots = window.findChild<QDockWidget*>("plots");
    std::vector states{window.saveState()};
    table->show();
    plots->show();
    window.splitDockWidget(table, plots, Qt::Vertical);
    states.push_back(window.saveState());
    window.tabifyDockWidget(table, plots);
    states.push_back(window.saveState());
    plots->setFloating(true);
    states.push_back(window.saveState());

    // As at a start, into a window that has not been shown yet.
    app::MainWindow fresh({.request = requestFor("synthetic:sphere:4")});
    int refused = 0;
    for (const QByteArray& state : states) {
        EXPECT_TRUE(isSound(state));
        forEachDamage(state, [&](const QByteArray& damaged) {
            refused += isSound(damaged) ? 0 : 1;
            EXPECT_TRUE(!isSound(damaged) || fresh.restoreState(damaged));
        });
    }
    EXPECT_GT(refused, 1000);

    EXPECT_TRUE(app::isSoundGeometry(window.saveGeometry()));
    forEachDamage(window.saveGeometry(), [&](const QByteArray& damaged) {
        if (app::isSoundGeometry(damaged)) {
            fresh.restoreGeometry(damaged);
        }
    });
}

TEST(SavedLayout, ThatIsDamagedGivesTheFirstOneAndLeavesTheOtherSettings) {
    const TemporaryFolder folder;
    const std::filesystem::path file = folder / "isocast.ini";
    QByteArray state;
    {
        app::MainWindow window({.request = requestFor("synthetic:sphere:4"), .settingsFile = file});
        window.findChild<QDockWidget*>("plots")->show();
        state = window.saveState();
    }
    const auto showsPlots = [&](const QByteArray& docks) {
        QSettings settings(QString::fromStdString(file), QSettings::IniFormat);
        settings.setValue("window/docks", docks);
        settings.setValue("theme", "light");
        settings.sync();
        const app::MainWindow window({.request = requestFor("synthetic:sphere:4"), .settingsFile = file});
        EXPECT_GT(QApplication::palette().window().color().lightness(), 127);
        return !window.findChild<QDockWidget*>("plots")->isHidden();
    };
    EXPECT_TRUE(showsPlots(state));
    state[14] = 0x7F;  // Within the number of the first dock area, which Qt takes as an index.
    EXPECT_FALSE(showsPlots(state));
}

}  // namespace

}  // namespace isocast::test

#include "app/docks/saved_layout.h"

#include <QDataStream>
#include <QIODevice>
#include <climits>
#include <utility>

namespace isocast::app {
namespace {

/// Reads the fields of a layout, and remembers whether each was within its range.
class LayoutReader {
public:
    explicit LayoutReader(const QByteArray& bytes) : stream_(bytes) {}

    [[nodiscard]] bool isSound() const { return isSound_ && stream_.status() == QDataStream::Ok; }
    [[nodiscard]] bool isSoundToItsEnd() const { return isSound() && stream_.atEnd(); }
    void expect(bool holds) { isSound_ = isSound_ && holds; }

    /// `least` for one that is out of range.
    template <typename Stored = qint32>
    int number(int least, int most) {
        Stored value = 0;
        stream_ >> value;
        expect(std::cmp_greater_equal(value, least) && std::cmp_less_equal(value, most));
        return isSound() ? value : least;
    }
    int byte(int least, int most) { return number<quint8>(least, most); }

    /// Positions or lengths in pixels.
    void coordinates(int count) {
        constexpr int farthest = 1 << 15;
        for (int i = 0; i < count; ++i) {
            number(-farthest, farthest);
        }
    }

    /// Takes it off the list, so that none can come twice.
    void nameFrom(QStringList& unused) {
        constexpr int longestBytes = 200;
        const int bytes = number(2, longestBytes);
        QString name;
        for (int letter = 0; letter < bytes / 2; ++letter) {
            name += QChar(number<quint16>(0, 0xFFFF));
        }
        expect(bytes % 2 == 0 && unused.removeOne(name));
    }

private:
    QDataStream stream_;
    bool isSound_ = true;
};

// The bytes that open each part of a state.
constexpr int tabsMarker = 0xFA;
constexpr int dockMarker = 0xFB;
constexpr int sequenceMarker = 0xFC;
constexpr int toolBarsMarker = 0xFC;
constexpr int dockAreasMarker = 0xFD;
constexpr int stateMarker = 0xFF;

constexpr int visibleFlag = 1;
constexpr int floatingFlag = 2;
constexpr int closedFlag = 8;  // Qt 6.12 sets it on a dock that the user has closed.
constexpr int knownDockFlags = visibleFlag | floatingFlag | closedFlag;

constexpr int sides = 4;
constexpr int mostParts = 16;

/// Docks side by side or in tabs, and further groups among them.
void readDockGroup(LayoutReader& in, QStringList& docks, int depth) {
    const int marker = in.byte(tabsMarker, sequenceMarker);
    const int currentTab = marker == tabsMarker ? in.number(-1, mostParts) : -1;
    in.byte(Qt::Horizontal, Qt::Vertical);
    const int count = in.number(0, mostParts);
    in.expect(marker != dockMarker && currentTab < count && depth < mostParts);
    for (int item = 0; item < count && in.isSound(); ++item) {
        const bool isDock = in.byte(dockMarker, marker == tabsMarker ? dockMarker : sequenceMarker) == dockMarker;
        bool isFloating = false;
        if (isDock) {
            in.nameFrom(docks);
            const int flags = in.byte(0, knownDockFlags);
            in.expect((flags & ~knownDockFlags) == 0);
            isFloating = (flags & floatingFlag) != 0;
        }
        // A floating dock has its rectangle. Any other item has its place and length, and two limits that Qt ignores.
        in.coordinates(isFloating ? 4 : 2);
        for (int limit = 0; limit < (isFloating ? 0 : 2); ++limit) {
            in.number(INT_MIN, INT_MAX);
        }
        if (!isDock) {
            readDockGroup(in, docks, depth + 1);
        }
    }
}

void readDockAreas(LayoutReader& in, QStringList& docks) {
    in.byte(dockAreasMarker, dockAreasMarker);
    int side = -1;
    for (int areas = in.number(0, sides); areas > 0 && in.isSound(); --areas) {
        side = in.number(side + 1, sides - 1);
        in.coordinates(2);
        readDockGroup(in, docks, 0);
    }
    in.coordinates(2);  // The size of the picture.
    for (int corner = 0; corner < sides; ++corner) {
        const int owner = in.number(Qt::LeftDockWidgetArea, Qt::BottomDockWidgetArea);
        in.expect(owner == (corner % 2 == 0 ? Qt::LeftDockWidgetArea : Qt::RightDockWidgetArea) ||
                  owner == (corner < 2 ? Qt::TopDockWidgetArea : Qt::BottomDockWidgetArea));
    }
}

void readToolBars(LayoutReader& in, QStringList& toolBars) {
    in.byte(toolBarsMarker, toolBarsMarker);
    for (int lines = in.number(0, mostParts); lines > 0 && in.isSound(); --lines) {
        in.number(0, sides - 1);
        for (int count = in.number(0, mostParts); count > 0 && in.isSound(); --count) {
            in.nameFrom(toolBars);
            in.byte(0, 3);  // Visible, and vertical.
            in.coordinates(2);
            // Where it floats, which ours cannot.
            in.number(0, 0);
            in.number(0, 0);
        }
    }
}

}  // namespace

bool isSoundDockState(const QByteArray& state, QStringList docks, QStringList toolBars) {
    LayoutReader in(state);
    in.number(stateMarker, stateMarker);
    in.number(0, 0);  // The version that we save.
    readDockAreas(in, docks);
    readToolBars(in, toolBars);
    return in.isSoundToItsEnd();
}

bool isSoundGeometry(const QByteArray& geometry) {
    constexpr int magicNumber = 0x1D9D0CB;
    constexpr int version = 3;
    constexpr int mostScreens = 255;
    LayoutReader in(geometry);
    in.number(magicNumber, magicNumber);
    in.number<quint16>(version, version);
    in.number<quint16>(0, 0xFFFF);
    in.coordinates(8);  // The frame, and the window when it is not maximised.
    in.number(0, mostScreens);
    in.byte(0, Qt::WindowMaximized);
    in.byte(0, Qt::WindowFullScreen);
    in.coordinates(5);  // The screen's width, and the window.
    return in.isSound();
}

}  // namespace isocast::app

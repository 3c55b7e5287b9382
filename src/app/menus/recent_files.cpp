#include "app/menus/recent_files.h"

#include <QDir>
#include <QFileInfo>
#include <QMenu>
#include <algorithm>

namespace isocast::app {
namespace {

constexpr int mostFiles = 9;
constexpr const char* filesKey = "recent/files";
constexpr const char* heightMapsKey = "recent/heightMaps";

void remember(Settings& settings, const char* key, const QString& path, bool isListed) {
    QStringList paths = settings.value(key).toStringList();
    paths.removeAll(path);
    if (isListed) {
        paths.prepend(path);
    }
    settings.setValue(key, paths.mid(0, mostFiles));
}

void list(QMenu& menu, Settings& settings, UnsavedScenes& unsaved, const std::function<void(const Input&)>& open) {
    menu.clear();
    const QStringList heightMaps = settings.value(heightMapsKey).toStringList();
    for (const QString& path : settings.value(filesKey).toStringList()) {
        QString shown = menu.fontMetrics().elidedText(path, Qt::ElideMiddle, 520);
        const Input input{.source = path.toStdString(), .isHeightMap = heightMaps.contains(path)};
        menu.addAction(QString("&%1  ").arg(menu.actions().size() + 1) + shown.replace('&', "&&").replace('\t', ' '),
                       &menu, [open, input] { open(input); });
    }
    const std::vector<UnsavedScenes::Entry> scenes = unsaved.entries();
    if (!scenes.empty()) {
        menu.addSeparator();
    }
    for (auto [file, title] : scenes) {
        menu.addAction(title.replace('&', "&&").replace('\t', ' '), &menu,
                       [open, input = Input{file}] { open(input); });
    }
    const bool isEmpty = menu.isEmpty();
    menu.addSeparator();
    menu.addAction(QMenu::tr("&Forget these"), &menu,
                   [&settings, &unsaved] {
                       unsaved.forgetAll();
                       settings.setValue(filesKey, QStringList());
                       settings.setValue(heightMapsKey, QStringList());
                   })
        ->setEnabled(!isEmpty);
}

}  // namespace

void fillRecentMenu(QMenu& menu, Document& document, Settings& settings, UnsavedScenes& unsaved,
                    const std::function<void(const Input&)>& open) {
    QObject::connect(&menu, &QMenu::aboutToShow, &menu,
                     [&menu, &settings, &unsaved, open] { list(menu, settings, unsaved, open); });
    const auto add = [&settings, &unsaved](const std::filesystem::path& file, bool isHeightMap) {
        const bool isListedAlready = std::ranges::count(unsaved.entries(), file, &UnsavedScenes::Entry::file) > 0;
        if (const QFileInfo source(QString::fromStdString(file)); source.exists() && !isListedAlready) {
            const QString path = QDir::cleanPath(source.absoluteFilePath());
            remember(settings, filesKey, path, true);
            remember(settings, heightMapsKey, path, isHeightMap);
        }
    };
    QObject::connect(&document, &Document::opened, &menu, [&document, add] {
        add(document.input().source, document.input().isHeightMap);
        add(document.sceneFile(), false);
    });
    QObject::connect(&document, &Document::saved, &menu,
                     [add](const std::filesystem::path& file) { add(file, false); });
}

}  // namespace isocast::app

#include "app/document/unsaved_scenes.h"

#include <QDateTime>
#include <QDir>
#include <QHBoxLayout>
#include <QLabel>
#include <QLocale>
#include <QToolButton>
#include <system_error>
#include <utility>

#include "app/common/icons.h"
#include "core/error.h"
#include "scene/saved/scene_file.h"

namespace isocast::app {
namespace {

constexpr std::size_t mostScenes = 9;
/// The file that the next start offers.
constexpr const char* lastKey = "unsaved/last";

/// "TIME NAME.json", so that the names sort by age.
std::string fileNameFor(const Dataset& dataset) {
    constexpr int longestName = 50;
    const QString name = QString::fromStdString(dataset.info.name).left(longestName).replace('/', ' ');
    return QString("%1 %2.json").arg(QDateTime::currentMSecsSinceEpoch()).arg(name).toStdString();
}

QString dataNameIn(const QFileInfo& file) {
    return file.completeBaseName().section(' ', 1);
}

}  // namespace

UnsavedScenes::UnsavedScenes(Document& document, Settings& settings, std::filesystem::path folder, Hooks hooks,
                             QWidget* parent)
    : QWidget(parent),
      document_(document),
      settings_(settings),
      folder_(std::move(folder)),
      hooks_(std::move(hooks)),
      message_(new QLabel(this)) {
    message_->setTextFormat(Qt::PlainText);
    auto* restore = new QToolButton(this);
    restore->setObjectName("restoreScene");
    restore->setText(tr("Restore it"));
    auto* dismiss = new QToolButton(this);
    dismiss->setIcon(iconOf(Symbol::Cross));
    dismiss->setToolTip(tr("Hide this. The scene stays under File, Open recent."));
    dismiss->setAutoRaise(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(message_);
    row->addWidget(restore);
    row->addWidget(dismiss);
    hide();
    connect(dismiss, &QToolButton::clicked, this, [this] {
        hide();
        settings_.setValue(lastKey, QString());
    });
    connect(restore, &QToolButton::clicked, this, [this, dismiss] {
        dismiss->click();
        hooks_.restore(*offered_);
    });

    debounce_.setSingleShot(true);
    debounce_.setInterval(3000);
    connect(&debounce_, &QTimer::timeout, this, &UnsavedScenes::keep);
    connect(&document, &Document::sceneChanged, &debounce_, qOverload<>(&QTimer::start));
    connect(&document, &Document::saved, this, &UnsavedScenes::keep);
    connect(&document, &Document::aboutToDropScene, this, [this] {
        keep();
        file_.clear();
        if (document_.isEdited()) {
            offer(hooks_.shown(), QString::fromStdString(document_.dataset()->info.name));
        }
    });
    offerLastRunsScene();
}

std::optional<std::string> UnsavedScenes::keep() {
    debounce_.stop();
    std::error_code unknown;
    if (!document_.isEdited() || folder_.empty()) {
        std::filesystem::remove(std::exchange(file_, {}), unknown);
        return std::nullopt;
    }
    if (file_.empty()) {
        file_ = folder_ / fileNameFor(*document_.dataset());
    }
    try {
        std::filesystem::create_directories(folder_, unknown);
        writeScene(file_, hooks_.shown());
    } catch (const Error& error) {
        return error.what();
    }
    settings_.setValue(lastKey, QString::fromStdString(file_));
    const std::vector<Entry> earlier = entries();
    for (std::size_t index = mostScenes - 1; index < earlier.size(); ++index) {
        std::filesystem::remove(earlier[index].file, unknown);
    }
    return std::nullopt;
}

std::vector<UnsavedScenes::Entry> UnsavedScenes::entries() const {
    std::vector<Entry> found;
    if (folder_.empty()) {
        return found;
    }
    const QDir folder(QString::fromStdString(folder_));
    for (const QFileInfo& file : folder.entryInfoList({"[0-9]* *.json"}, QDir::Files, QDir::Name | QDir::Reversed)) {
        if (const std::filesystem::path path = folder_ / file.fileName().toStdString(); path != file_) {
            found.push_back(
                {path, tr("Unsaved scene of %1, %2")
                           .arg(dataNameIn(file), QLocale().toString(file.lastModified(), QLocale::ShortFormat))});
        }
    }
    return found;
}

void UnsavedScenes::forgetAll() {
    for (const Entry& entry : entries()) {
        std::error_code unknown;
        std::filesystem::remove(entry.file, unknown);
    }
    hide();
}

void UnsavedScenes::offer(const SavedScene& saved, const QString& name) {
    offered_ = saved;
    offered_->file.clear();
    message_->setText(
        tr("Your unsaved scene of %1 is kept.").arg(fontMetrics().elidedText(name, Qt::ElideMiddle, 220)));
    show();
}

void UnsavedScenes::offerLastRunsScene() {
    const QString file = settings_.value(lastKey).toString();
    if (file.isEmpty()) {
        return;
    }
    settings_.setValue(lastKey, QString());
    try {
        if (const std::optional<SavedScene> saved = readSceneOf({file.toStdString()})) {
            offer(*saved, dataNameIn(QFileInfo(file)));
        }
    } catch (const Error&) {
        return;  // It is still listed, and opening it there says what is wrong.
    }
}

}  // namespace isocast::app

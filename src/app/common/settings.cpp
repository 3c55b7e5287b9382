#include "app/common/settings.h"

#include <QSettings>
#include <QStandardPaths>

namespace isocast::app {

Settings::Settings(const std::filesystem::path& file) {
    if (!file.empty()) {
        stored_ = std::make_unique<QSettings>(QString::fromStdString(file), QSettings::IniFormat);
        if (stored_->value("version").toInt() > version) {
            stored_.reset();
        }
    }
}

Settings::~Settings() = default;

std::filesystem::path Settings::usersFile() {
    return (QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/isocast/isocast.ini")
        .toStdString();
}

QVariant Settings::value(const QString& key, const QVariant& fallback) const {
    return stored_ ? stored_->value(key, fallback) : passing_.value(key, fallback);
}

void Settings::setValue(const QString& key, const QVariant& value) {
    if (stored_) {
        stored_->setValue("version", version);
        stored_->setValue(key, value);
    } else {
        passing_.insert(key, value);
    }
}

}  // namespace isocast::app

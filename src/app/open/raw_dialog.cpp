#include "app/open/raw_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <algorithm>
#include <limits>

#include "core/error.h"
#include "core/grid.h"

namespace isocast::app {
namespace {

template <typename Field>
QHBoxLayout* inRow(const std::array<Field*, 3>& fields) {
    auto* row = new QHBoxLayout;
    for (Field* field : fields) {
        row->addWidget(field);
    }
    return row;
}

QString nameOf(SampleType type) {
    return QString::fromStdString(std::string(sampleTypeName(type)));
}

}  // namespace

RawDialog::RawDialog(const std::filesystem::path& file, const RawOptions& known, QWidget* parent)
    : QDialog(parent),
      file_(file),
      fileLength_(QFileInfo(file).size()),
      suggestions_(new QComboBox(this)),
      type_(new QComboBox(this)),
      endian_(new QComboBox(this)),
      offset_(new QSpinBox(this)),
      verdict_(new QLabel(this)),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel, this)) {
    for (int axis = 0; axis < 3; ++axis) {
        size_.at(axis) = new QSpinBox(this);
        size_.at(axis)->setRange(2, 1'000'000);
        spacing_.at(axis) = new QDoubleSpinBox(this);
        spacing_.at(axis)->setDecimals(6);
        spacing_.at(axis)->setRange(1e-6, 1e6);
        spacing_.at(axis)->setValue(known.spacing.value_or(glm::dvec3(1))[axis]);
    }
    for (const SampleType type : allSampleTypes) {
        type_->addItem(nameOf(type));
    }
    endian_->addItems({tr("Little-endian"), tr("Big-endian")});
    endian_->setCurrentIndex(known.endian == std::endian::big ? 1 : 0);
    offset_->setRange(0, std::numeric_limits<int>::max());
    offset_->setValue(static_cast<int>(std::min<std::uint64_t>(known.offset.value_or(0), offset_->maximum())));
    offset_->setSuffix(tr(" bytes"));
    layOut(file);

    for (QSpinBox* side : size_) {
        connect(side, &QSpinBox::valueChanged, this, &RawDialog::checkFit);
    }
    connect(type_, &QComboBox::currentIndexChanged, this, &RawDialog::checkFit);
    connect(offset_, &QSpinBox::valueChanged, this, &RawDialog::suggest);
    connect(suggestions_, &QComboBox::activated, this, [this](int index) {
        const RawLayoutGuess guess = guesses_.at(index);
        setLayoutFields(guess.size, guess.type);
    });
    connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);

    // A size that the user or the name gave stays, so that a file cut short shows as that.
    const RawOptions named = rawOptionsInName(file);
    suggest();
    const RawLayoutGuess guess = guesses_.empty() ? RawLayoutGuess{glm::ivec3(2), SampleType::UInt8} : guesses_.front();
    setLayoutFields(known.size.value_or(named.size.value_or(guess.size)),
                    known.type.value_or(named.type.value_or(guess.type)));
}

void RawDialog::layOut(const std::filesystem::path& file) {
    setWindowTitle(tr("Open raw data"));
    auto* heading = new QLabel(tr("%1 has no header that tells its layout.").arg(QFileInfo(file).fileName()), this);
    heading->setTextFormat(Qt::PlainText);
    heading->setWordWrap(true);
    suggestions_->setPlaceholderText(tr("Choose one, or fill in the fields"));
    auto* form = new QFormLayout(this);
    form->addRow(heading);
    form->addRow(tr("Layouts that &fit"), suggestions_);
    form->addRow(tr("Size (x, y, z)"), inRow(size_));
    form->addRow(tr("&Type"), type_);
    form->addRow(tr("&Byte order"), endian_);
    form->addRow(tr("Spacing"), inRow(spacing_));
    form->addRow(tr("&Header to skip"), offset_);
    form->addRow(verdict_);
    form->addRow(buttons_);
}

RawOptions RawDialog::options() const {
    return {.size = glm::ivec3(size_[0]->value(), size_[1]->value(), size_[2]->value()),
            .type = allSampleTypes.at(type_->currentIndex()),
            .spacing = glm::dvec3(spacing_[0]->value(), spacing_[1]->value(), spacing_[2]->value()),
            .endian = endian_->currentIndex() == 0 ? std::endian::little : std::endian::big,
            .offset = offset_->value()};
}

void RawDialog::setLayoutFields(glm::ivec3 size, SampleType type) {
    for (int axis = 0; axis < 3; ++axis) {
        size_.at(axis)->setValue(size[axis]);
    }
    type_->setCurrentText(nameOf(type));
}

std::uint64_t RawDialog::bytesAfterOffset() const {
    return fileLength_ - std::min<std::uint64_t>(offset_->value(), fileLength_);
}

void RawDialog::suggest() {
    try {
        guesses_ = suggestRawLayouts(file_, offset_->value());
    } catch (const Error&) {
        guesses_ = suggestRawLayouts(bytesAfterOffset());  // Opening the file says what is wrong with it.
    }
    suggestions_->clear();
    for (const auto& [size, type] : guesses_) {
        suggestions_->addItem(QString("%1 × %2 × %3, %4").arg(size.x).arg(size.y).arg(size.z).arg(nameOf(type)));
    }
    checkFit();
}

void RawDialog::checkFit() {
    const RawOptions chosen = options();
    const std::uint64_t needed = pointCount(*chosen.size) * bytesPerSample(*chosen.type);
    const bool fits = needed == bytesAfterOffset();
    const auto listed = std::ranges::find(guesses_, RawLayoutGuess{*chosen.size, *chosen.type});
    suggestions_->setCurrentIndex(listed != guesses_.end() ? static_cast<int>(listed - guesses_.begin()) : -1);
    verdict_->setText(fits ? tr("This fits the file's %L1 bytes of samples.").arg(needed)
                           : tr("This takes %L1 bytes, but the file has %L2.").arg(needed).arg(bytesAfterOffset()));
    buttons_->button(QDialogButtonBox::Open)->setEnabled(fits);
}

}  // namespace isocast::app

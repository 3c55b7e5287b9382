#include "app/open/column_chooser.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QVBoxLayout>
#include <algorithm>

namespace isocast::app {

ColumnChooser::ColumnChooser(const Take& take, QWidget* parent) : QWidget(parent) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    const std::array roles{"x", "y", "z", "value"};
    for (std::size_t role = 0; role < roles.size(); ++role) {
        QComboBox* box = boxes_.at(role) = new QComboBox(this);
        box->setObjectName(QString(roles.at(role)) + "Column");
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        form->addRow(tr("Column of %1").arg(roles.at(role)), box);
        connect(box, &QComboBox::activated, this, [this, role, take](int column) {
            // A column that had another role trades places.
            std::array<int, 4> chosen = chosen_;
            std::ranges::replace(chosen, column, chosen_.at(role));
            chosen.at(role) = column;
            select(chosen);
            if (take) {
                take(columns());
            }
        });
    }
}

void ColumnChooser::offer(const std::vector<std::string>& titles, const std::array<int, 4>& chosen) {
    for (QComboBox* box : boxes_) {
        box->clear();
        for (const std::string& title : titles) {
            box->addItem(QString::fromStdString(title));
        }
    }
    select(chosen);
}

void ColumnChooser::select(const std::array<int, 4>& chosen) {
    chosen_ = chosen;
    for (std::size_t role = 0; role < boxes_.size(); ++role) {
        boxes_.at(role)->setCurrentIndex(chosen.at(role));
    }
}

std::vector<std::string> ColumnChooser::columns() const {
    std::vector<std::string> numbers(chosen_.size());
    std::ranges::transform(chosen_, numbers.begin(), [](int column) { return std::to_string(column + 1); });
    return numbers;
}

void askForColumns(const std::vector<std::string>& titles, QWidget* window, const ColumnChooser::Take& take) {
    auto* dialog = new QDialog(window);
    dialog->setObjectName("columnChoice");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QDialog::tr("Choose the columns"));
    auto* chooser = new ColumnChooser({}, dialog);
    chooser->offer(titles, {0, 1, 2, 3});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel, dialog);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(new QLabel(QDialog::tr("The table does not say which of its columns to draw."), dialog));
    layout->addWidget(chooser);
    layout->addWidget(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, dialog, [chooser, take] { take(chooser->columns()); });
    dialog->open();
}

}  // namespace isocast::app

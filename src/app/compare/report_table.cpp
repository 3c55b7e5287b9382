#include "app/compare/report_table.h"

#include <QHeaderView>
#include <algorithm>
#include <array>

#include "app/compare/measurements.h"
#include "kernels/catalogue.h"

namespace isocast::app {
namespace {

constexpr int figureCount = 6;

/// In the order and the units of the columns that follow the name.
std::array<std::optional<double>, figureCount> figuresOf(const KernelReport& report) {
    constexpr double mebibyte = 1 << 20;
    const auto memory =
        report.gpuBytes ? std::optional(static_cast<double>(*report.gpuBytes) / mebibyte) : std::nullopt;
    return {report.errors.maxError, report.errors.rmsError, report.errors.meanAngleDegrees,
            report.frameMs,         report.prepareMs,       memory};
}

/// Three digits, but no exponent for everyday thousands.
QString figureText(std::optional<double> figure) {
    if (!figure) {
        return "–";
    }
    const bool isWhole = *figure == 0 || (*figure >= 99.95 && *figure < 1e6);
    return isWhole ? QString::number(*figure, 'f', 0) : QString::asprintf("%#.3g", *figure);
}

class Row : public QTreeWidgetItem {
public:
    explicit Row(const Kernel& kernel) : kernel_(kernel) {
        for (int column = 1; column <= figureCount; ++column) {
            setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        }
    }

    [[nodiscard]] const Kernel& kernel() const { return kernel_; }
    [[nodiscard]] const std::optional<KernelReport>& report() const { return report_; }

    void setReport(const std::optional<KernelReport>& report) {
        report_ = report;
        const bool isMarked = report && report->usesTrueDerivatives;
        const QString name = QString::fromUtf8(kernel_.name) + (isMarked ? " *" : "");
        const QString failure = report ? QString::fromStdString(report->failure) : QString();
        setText(0, failure.isEmpty() ? name : name + ": " + failure);
        const QString tip =
            failure.isEmpty() && isMarked ? "This kernel " + QString::fromUtf8(trueDerivativesNote) : failure;
        setToolTip(0, tip.isEmpty() ? QString() : "<p>" + tip.toHtmlEscaped() + "</p>");
        setFirstColumnSpanned(!failure.isEmpty());
        for (int column = 1; column <= figureCount; ++column) {
            setText(column, report ? figureText(figure(column)) : "…");
        }
    }

    bool operator<(const QTreeWidgetItem& item) const override {
        const auto& other = dynamic_cast<const Row&>(item);
        const int column = treeWidget()->sortColumn();
        if (column <= 0) {
            return kernel_.name < other.kernel_.name;
        }
        const std::optional<double> mine = figure(column);
        const std::optional<double> theirs = other.figure(column);
        if (mine.has_value() != theirs.has_value()) {
            return mine.has_value() == (treeWidget()->header()->sortIndicatorOrder() == Qt::AscendingOrder);
        }
        return mine < theirs;
    }

private:
    [[nodiscard]] std::optional<double> figure(int column) const {
        return report_ ? figuresOf(*report_)[column - 1] : std::nullopt;
    }

    const Kernel& kernel_;
    std::optional<KernelReport> report_;
};

std::vector<Row*> rowsOf(const QTreeWidget& table) {
    std::vector<Row*> rows;
    rows.reserve(table.topLevelItemCount());
    for (int index = 0; index < table.topLevelItemCount(); ++index) {
        rows.push_back(dynamic_cast<Row*>(table.topLevelItem(index)));
    }
    return rows;
}

}  // namespace

ReportTable::ReportTable(QWidget* parent) : QTreeWidget(parent) {
    const std::array<std::pair<QString, QString>, 1 + figureCount> columns{{
        {tr("Kernel"), tr("Kernels on show are bold")},
        {},  // These two are named after the reference.
        {},
        {tr("Mean\nangle °"), tr("The mean angle between the kernel's normal and the reference's, on the isosurface")},
        {tr("Frame\nms"), tr("The median time of a frame of %1 × %2 rays. Moving the view meanwhile slows it")
                              .arg(Measurements::frameSize.x)
                              .arg(Measurements::frameSize.y)},
        {tr("Prepare\nms"), tr("The time for coefficients, bounds, shaders and the first frame")},
        {tr("GPU\nMiB"), tr("What the field takes of the graphics device's memory")},
    }};
    for (int column = 0; column <= figureCount; ++column) {
        headerItem()->setText(column, columns[column].first);
        headerItem()->setToolTip(column, columns[column].second);
        headerItem()->setTextAlignment(column, (column == 0 ? Qt::AlignLeft : Qt::AlignHCenter) | Qt::AlignVCenter);
    }
    for (const Kernel& kernel : catalogue()) {
        auto* row = new Row(kernel);
        row->setSizeHint(0, QSize(0, fontMetrics().height() * 8 / 5));
        addTopLevelItem(row);
    }
    showReference({});
    setRootIsDecorated(false);
    setAlternatingRowColors(true);
    setAllColumnsShowFocus(true);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setDefaultSectionSize(fontMetrics().horizontalAdvance("  0.000123  "));
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(2, QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSortIndicator(-1, Qt::AscendingOrder);  // The catalogue's order, until a heading is clicked.
    setSortingEnabled(true);
    setCurrentItem(topLevelItem(0));
}

void ReportTable::showReports(std::span<const KernelReport> reports) {
    // A row changes all its figures at once, which sorting cell by cell would miss.
    setSortingEnabled(false);
    for (Row* row : rowsOf(*this)) {
        const auto report =
            std::ranges::find(reports, &row->kernel(), [](const KernelReport& one) { return &one.kernel.kernel(); });
        row->setReport(report != reports.end() ? std::optional(*report) : std::nullopt);
    }
    setSortingEnabled(true);
}

void ReportTable::showReference(const Reference& reference) {
    const QString word = reference.givesErrors() ? tr("error") : tr("difference");
    headerItem()->setText(1, tr("Largest\n%1").arg(word));
    headerItem()->setToolTip(1, tr("The largest %1 of the value, two samples or more from the edge").arg(word));
    headerItem()->setText(2, tr("RMS\n%1").arg(word));
    headerItem()->setToolTip(2,
                             tr("The root mean square %1 of the value, two samples or more from the edge").arg(word));
}

void ReportTable::offerKernels(std::span<const Kernel* const> kernels) {
    for (Row* row : rowsOf(*this)) {
        row->setHidden(std::ranges::count(kernels, &row->kernel()) == 0);
    }
    if (currentItem() != nullptr && currentItem()->isHidden()) {
        setCurrentItem(itemAt(0, 0));
    }
}

void ReportTable::markKernels(std::span<const KernelChoice> kernels) {
    for (Row* row : rowsOf(*this)) {
        QFont nameFont = font();
        nameFont.setBold(std::ranges::any_of(
            kernels, [row](const KernelChoice& choice) { return choice.name() == row->kernel().name; }));
        row->setFont(0, nameFont);
    }
}

const Kernel& ReportTable::selectedKernel() const {
    const auto* row = dynamic_cast<const Row*>(currentItem());
    return row != nullptr ? row->kernel() : defaultKernel();
}

std::vector<KernelReport> ReportTable::sortedReports() const {
    std::vector<KernelReport> reports;
    for (const Row* row : rowsOf(*this)) {
        if (const std::optional<KernelReport>& report = row->report()) {
            reports.push_back(*report);
        }
    }
    return reports;
}

}  // namespace isocast::app

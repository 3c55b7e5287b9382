#include "app/export/export_job.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QMainWindow>
#include <QProgressBar>
#include <QStatusBar>
#include <QTimer>
#include <QVBoxLayout>
#include <memory>

#include "app/common/messages.h"
#include "core/error.h"

namespace isocast::app {
namespace {

/// It lives until the work has really stopped, so what it reports is what is on the disk.
class ExportJob : public QDialog {
public:
    ExportJob(QWidget* window, const QString& done, const BackgroundTask::Work& work) : QDialog(window) {
        setObjectName("exportJob");
        setWindowTitle(tr("Exporting"));
        setMinimumWidth(fontMetrics().horizontalAdvance('0') * 44);
        auto* stage = new QLabel(this);
        stage->setTextFormat(Qt::PlainText);
        auto* bar = new QProgressBar(this);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(stage);
        layout->addWidget(bar);
        layout->addWidget(buttons);

        auto* ticker = new QTimer(this);
        connect(ticker, &QTimer::timeout, this, [this, stage, bar] {
            const Progress::State state = progress_->state();
            stage->setText(QString::fromStdString(state.stage));
            bar->setMaximum(state.fraction > 0 ? 100 : 0);
            bar->setValue(static_cast<int>(100 * state.fraction));
        });
        ticker->start(100);
        QTimer::singleShot(400, this, &QDialog::open);

        const auto workAndReport = [this, work, done, progress = progress_](Progress&,
                                                                            const BackgroundTask::Deliver& deliver) {
            QString outcome = done;
            try {
                work(*progress, deliver);
            } catch (const Cancelled&) {
                outcome = tr("Cancelled. A file that was not finished is as it was before.");
            }
            deliver([this, outcome] { end(outcome); });
        };
        task_.start(workAndReport, [this, window](const std::exception_ptr& failure) {
            end({});
            showProblem(window, tr("Cannot export"), failure);
        });
    }

    ~ExportJob() override { progress_->cancel(); }

    void reject() override {
        progress_->cancel();
        QDialog::reject();
    }

private:
    void end(const QString& message) {
        if (auto* window = qobject_cast<QMainWindow*>(parentWidget())) {
            window->statusBar()->showMessage(message, 8000);
        }
        hide();
        deleteLater();
    }

    std::shared_ptr<Progress> progress_ = std::make_shared<Progress>();
    BackgroundTask task_;
};

}  // namespace

void runExport(QWidget* window, const QString& done, const BackgroundTask::Work& work) {
    new ExportJob(window, done, work);
}

}  // namespace isocast::app

#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/analytic_field.h"
#include "core/volume.h"

namespace isocast {

struct PointSet;
struct ScatteredSpline;
struct TriangleMesh;

/// A number that tells how a dataset was made, for `info` and the window.
struct Figure {
    std::string key;    ///< In JSON: "mean_error".
    std::string label;  ///< For people: "Mean error at the data".
    double value = 0;
};

/// What a dataset's volume was made from.
enum class DataKind {
    Grid,       ///< Its own samples.
    Picture,    ///< One picture, laid twice along z.
    Points,     ///< Scattered points, through the spline that is fitted to them.
    Mesh,       ///< The signed distance to a mesh.
    HeightMap,  ///< A picture h, as the field z - S h(x, y).
};

/// What an input holds: the chosen volume, and what is known about it.
struct Dataset {
    std::shared_ptr<const Volume> volume;
    std::string name;    ///< Short, for a title: the file's or folder's name.
    std::string format;  ///< "NRRD", "DICOM".
    /// Every file that the input is made of: headers, detached data, sidecars, and the slices of all its series.
    std::vector<std::filesystem::path> files;
    /// Of world coordinates: "mm", "um", "nm", "angstrom", "m" or another name. Empty if the input does not say.
    std::string lengthUnit;
    /// Whether the world is a patient's: x to the left, y to the back, z to the head, in millimetres.
    bool anatomical = false;
    std::string modality;             ///< DICOM's: "CT", "MR". Empty if the input does not say.
    std::string valueUnit;            ///< "HU", or empty if the input does not say.
    std::optional<double> isovalue;   ///< The level that the data is meant to be drawn at, if it has one.
    std::vector<std::string> series;  ///< A line for each series of a folder, in the order of `--series`.
    int chosenSeries = 0;
    int frames = 1;
    int components = 1;
    AnalyticField truth;  ///< The field that was sampled, if it is known.
    /// Derivatives at the samples, by world coordinates: none, fx fy fz, or those and fxx fxy fxz fyy fyz fzz.
    std::vector<std::shared_ptr<const Volume>> storedDerivatives;
    bool derivativesFromTruth = false;  ///< Whether `truth` gives the derivatives at the samples instead.
    std::vector<std::string> warnings;  ///< Whole sentences.

    DataKind kind = DataKind::Grid;
    std::shared_ptr<const PointSet> points;
    std::shared_ptr<const ScatteredSpline> scatteredSpline;
    std::shared_ptr<const TriangleMesh> mesh;
    std::optional<int> fairingIterations;
    std::vector<Figure> figures;

    /// Of the values that the input holds: its scattered points if it has any, and else its samples.
    [[nodiscard]] Statistics statistics() const;
    /// The unit of length as people write it: "mm", "µm", "Å". Empty if it is not known.
    [[nodiscard]] std::string lengthSymbol() const;
    /// Whether the volume is two slices that stand for one picture.
    [[nodiscard]] bool isPlanar() const { return kind == DataKind::Picture || kind == DataKind::HeightMap; }
    /// Whether the solid lies where the field is below the isovalue.
    [[nodiscard]] bool isSolidBelow() const { return kind == DataKind::Mesh || kind == DataKind::HeightMap; }
};

}  // namespace isocast

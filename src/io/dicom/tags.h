#pragma once

#include <cstdint>

namespace isocast::dicom {

struct Tag {
    std::uint16_t group;
    std::uint16_t element;
};

/// The attributes that Isocast reads, from DICOM PS3.6.
namespace tags {

inline constexpr Tag mediaStorageSopClassUid{0x0002, 0x0002};
inline constexpr Tag directoryRecordSequence{0x0004, 0x1220};
inline constexpr Tag referencedFileId{0x0004, 0x1500};
inline constexpr Tag specificCharacterSet{0x0008, 0x0005};
inline constexpr Tag imageType{0x0008, 0x0008};
inline constexpr Tag sopClassUid{0x0008, 0x0016};
inline constexpr Tag sopInstanceUid{0x0008, 0x0018};
inline constexpr Tag acquisitionDate{0x0008, 0x0022};
inline constexpr Tag acquisitionTime{0x0008, 0x0032};
inline constexpr Tag modality{0x0008, 0x0060};
inline constexpr Tag codeValue{0x0008, 0x0100};
inline constexpr Tag seriesDescription{0x0008, 0x103E};
inline constexpr Tag complexImageComponent{0x0008, 0x9208};
inline constexpr Tag sliceThickness{0x0018, 0x0050};
inline constexpr Tag echoTime{0x0018, 0x0081};
inline constexpr Tag spacingBetweenSlices{0x0018, 0x0088};
inline constexpr Tag triggerTime{0x0018, 0x1060};
inline constexpr Tag frameTime{0x0018, 0x1063};
inline constexpr Tag frameTimeVector{0x0018, 0x1065};
inline constexpr Tag diffusionGradientDirectionSequence{0x0018, 0x9076};
inline constexpr Tag effectiveEchoTime{0x0018, 0x9082};
inline constexpr Tag diffusionBValue{0x0018, 0x9087};
inline constexpr Tag diffusionGradientOrientation{0x0018, 0x9089};
inline constexpr Tag seriesInstanceUid{0x0020, 0x000E};
inline constexpr Tag seriesNumber{0x0020, 0x0011};
inline constexpr Tag acquisitionNumber{0x0020, 0x0012};
inline constexpr Tag instanceNumber{0x0020, 0x0013};
inline constexpr Tag imagePositionPatient{0x0020, 0x0032};
inline constexpr Tag imageOrientationPatient{0x0020, 0x0037};
inline constexpr Tag temporalPositionIdentifier{0x0020, 0x0100};
inline constexpr Tag temporalPositionIndex{0x0020, 0x9128};
inline constexpr Tag nominalCardiacTriggerDelayTime{0x0020, 0x9153};
inline constexpr Tag dimensionIndexValues{0x0020, 0x9157};
inline constexpr Tag nominalPercentageOfCardiacPhase{0x0020, 0x9241};
inline constexpr Tag samplesPerPixel{0x0028, 0x0002};
inline constexpr Tag photometricInterpretation{0x0028, 0x0004};
inline constexpr Tag numberOfFrames{0x0028, 0x0008};
inline constexpr Tag rows{0x0028, 0x0010};
inline constexpr Tag columns{0x0028, 0x0011};
inline constexpr Tag pixelSpacing{0x0028, 0x0030};
inline constexpr Tag bitsAllocated{0x0028, 0x0100};
inline constexpr Tag bitsStored{0x0028, 0x0101};
inline constexpr Tag highBit{0x0028, 0x0102};
inline constexpr Tag pixelRepresentation{0x0028, 0x0103};
inline constexpr Tag rescaleIntercept{0x0028, 0x1052};
inline constexpr Tag rescaleSlope{0x0028, 0x1053};
inline constexpr Tag rescaleType{0x0028, 0x1054};
inline constexpr Tag modalityLutSequence{0x0028, 0x3000};
inline constexpr Tag lutDescriptor{0x0028, 0x3002};
inline constexpr Tag modalityLutType{0x0028, 0x3004};
inline constexpr Tag lutData{0x0028, 0x3006};
inline constexpr Tag measurementUnitsCodeSequence{0x0040, 0x08EA};
inline constexpr Tag realWorldValueMappingSequence{0x0040, 0x9096};
inline constexpr Tag realWorldValueIntercept{0x0040, 0x9224};
inline constexpr Tag realWorldValueSlope{0x0040, 0x9225};
inline constexpr Tag timeSlotVector{0x0054, 0x0070};
inline constexpr Tag sliceVector{0x0054, 0x0080};
inline constexpr Tag frameReferenceTime{0x0054, 0x1300};
inline constexpr Tag doseUnits{0x3004, 0x0002};
inline constexpr Tag gridFrameOffsetVector{0x3004, 0x000C};
inline constexpr Tag doseGridScaling{0x3004, 0x000E};
inline constexpr Tag spectroscopyData{0x5600, 0x0020};
inline constexpr Tag floatPixelData{0x7FE0, 0x0008};
inline constexpr Tag doubleFloatPixelData{0x7FE0, 0x0009};

}  // namespace tags
}  // namespace isocast::dicom

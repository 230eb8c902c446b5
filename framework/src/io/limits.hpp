#pragma once

// Past these, input is refused before it costs time or memory. docs/reference/formats.md lists
// them.

#include <cstddef>

namespace ippkit::limits {

inline constexpr std::size_t kMapCells = 150'000'000;
inline constexpr int kMapSide = 100'000;
inline constexpr std::size_t kConfigBytes = 4U << 20U;
inline constexpr std::size_t kConfigWords = 250'000;  ///< Punctuation and comments count too.
inline constexpr std::size_t kConfigNodes = 200'000;  ///< With aliases expanded.
inline constexpr std::size_t kNesting = 64;
inline constexpr std::size_t kMapBytes = 1U << 30U;
inline constexpr std::size_t kJpegPixels = 12'500'000;
inline constexpr std::size_t kPolygonBytes = 16U << 20U;
inline constexpr std::size_t kPolygonVertices = 200'000;
inline constexpr std::size_t kTableBytes = 1U << 30U;
inline constexpr std::size_t kTableLineBytes = 1U << 16U;
inline constexpr double kFinestResolution = 1e-4;
inline constexpr double kCoarsestResolution = 1e3;
inline constexpr double kRangeCells = 5'000;
inline constexpr double kToleranceCells = 200;
inline constexpr std::size_t kBeams = 1'000'000;
inline constexpr std::size_t kPathPoints = 5'000'000;
inline constexpr std::size_t kRuns = 1'000'000;
inline constexpr double kCoordinateMetres = 1e8;

}  // namespace ippkit::limits

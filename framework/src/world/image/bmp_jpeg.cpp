// BMP and JPEG, through stb_image. It fills in missing pixels silently, so sizes are checked here.

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_ONLY_JPEG
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#include <fmt/core.h>
#include <stb/stb_image.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <vector>

#include "io/limits.hpp"
#include "world/image/decode.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

const stbi_uc* data_of(std::string_view bytes) {
  return reinterpret_cast<const stbi_uc*>(bytes.data());
}

[[noreturn]] void refuse_unreadable(const Location& source) {
  const char* reason = stbi_failure_reason();
  refuse(source, fmt::format("cannot read the image ({}); save it as PNG or PGM",
                             reason == nullptr ? "damaged" : reason));
}

[[noreturn]] void refuse_cut_off(Box box, const Location& source) {
  refuse(source, fmt::format("the header promises {} x {} pixels, more than the file holds",
                             box.width(), box.height()));
}

void decode_whole(std::string_view bytes, PixelSink& sink, const Location& source) {
  int width = 0;
  int height = 0;
  int channels = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(data_of(bytes), static_cast<int>(bytes.size()), &width, &height,
                            &channels, 0),
      stbi_image_free);
  if (!pixels) {
    refuse_unreadable(source);
  }
  sink.begin(map_box(width, height, source));
  std::vector<Shade> shades(width);
  const stbi_uc* pixel = pixels.get();
  for (int y = height - 1; y >= 0; --y) {
    for (Shade& shade : shades) {
      shade = shade_of(pixel, channels);
      pixel += channels;
    }
    sink.add({0, y}, 1, shades);
  }
}

// A little-endian field; bytes past the end are 0.
std::uint32_t field(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < size && offset + i < bytes.size(); ++i) {
    value |= std::uint32_t{data_of(bytes)[offset + i]} << (8 * i);
  }
  return value;
}

struct BmpHeader {
  static constexpr std::size_t kFileHeader = 14;
  static constexpr std::size_t kOldInfoSize = 12;

  BmpHeader(std::string_view bytes, const Location& source)
      : pixels(field(bytes, 10, 4)), info_size(field(bytes, kFileHeader, 4)) {
    const bool is_old = info_size == kOldInfoSize;
    const auto side = [&](std::size_t index) -> double {
      return is_old
                 ? field(bytes, 18 + 2 * index, 2)
                 : static_cast<double>(static_cast<std::int32_t>(field(bytes, 18 + 4 * index, 4)));
    };
    box = map_box(side(0), std::abs(side(1)), source);
    bits = field(bytes, is_old ? 24 : 28, 2);
    compression = is_old ? 0 : field(bytes, 30, 4);
    is_top_down = side(1) < 0;
    if (pixels > bytes.size() || pixels < kFileHeader + info_size) {
      refuse_cut_off(box, source);
    }
  }

  [[nodiscard]] std::size_t row_bytes() const { return (box.width() * bits + 31) / 32 * 4; }

  std::size_t pixels;  // Where they begin.
  std::size_t info_size;
  Box box;
  std::size_t bits = 0;
  std::uint32_t compression = 0;
  bool is_top_down = false;
};

// Palette images are read here: stb_image has no run-length coding, which ImageMagick writes by
// default, and does not check indices against the palette.
class PaletteBmp {
 public:
  PaletteBmp(std::string_view bytes, const BmpHeader& header, const Location& source)
      : header_(header), source_(source), rest_(bytes.substr(header.pixels)) {
    const std::size_t entry = header.info_size == BmpHeader::kOldInfoSize ? 3 : 4;
    for (std::size_t at = BmpHeader::kFileHeader + header.info_size;
         at + entry <= header.pixels && palette_.size() < 256; at += entry) {
      const stbi_uc* bgr = data_of(bytes) + at;
      const std::array<std::uint8_t, 3> rgb{bgr[2], bgr[1], bgr[0]};
      palette_.push_back(shade_of(rgb.data(), 3));
    }
  }

  void decode(PixelSink& sink) {
    const Box box = header_.box;
    sink.begin(box);
    for (int y = 0; y < box.height(); ++y) {
      row_.clear();
      if (header_.compression == 0) {
        append(take(header_.row_bytes()), box.width());
      } else {
        read_coded_row();
      }
      if (std::ssize(row_) < box.width()) {
        refuse_cut_off(box, source_);
      }
      sink.add({0, header_.is_top_down ? box.height() - 1 - y : y}, 1, row_);
    }
  }

 private:
  std::string_view take(std::size_t size) {
    if (size > rest_.size()) {
      refuse_cut_off(header_.box, source_);
    }
    rest_.remove_prefix(size);
    return {rest_.data() - size, size};
  }

  // `count` packed pixels; a run repeats its one byte. Padding past the row's end is dropped.
  void append(std::string_view packed, std::size_t count) {
    const std::size_t bits = header_.bits;
    count = std::min(count, header_.box.width() - row_.size());
    for (std::size_t bit = 0; bit < count * bits; bit += bits) {
      const unsigned byte = data_of(packed)[packed.size() == 1 ? 0 : bit / 8];
      const unsigned index = (byte >> (8 - bits - bit % 8)) & ((1U << bits) - 1);
      if (index >= palette_.size()) {
        refuse(source_, fmt::format("a pixel has colour {}, which the palette lacks", index));
      }
      row_.push_back(palette_[index]);
    }
  }

  void read_coded_row() {
    while (true) {
      const std::string_view code = take(2);
      const std::size_t repeats = data_of(code)[0];
      const std::size_t literals = data_of(code)[1];
      if (repeats > 0) {
        append(code.substr(1), repeats);
      } else if (literals > 2) {
        append(take((literals * header_.bits + 15) / 16 * 2), literals);
      } else if (literals == 2) {
        refuse(source_, "the BMP image skips pixels; save it as PNG or PGM");
      } else {
        return;
      }
    }
  }

  const BmpHeader& header_;
  const Location& source_;
  std::string_view rest_;
  std::vector<Shade> palette_;
  std::vector<Shade> row_;
};

}  // namespace

bool is_bmp(std::string_view bytes) {
  return bytes.size() >= 18 && bytes.starts_with("BM") && field(bytes, 14, 4) < 256;
}

bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xFF\xD8\xFF"); }

void decode_bmp(std::string_view bytes, PixelSink& sink, const Location& source) {
  const BmpHeader header(bytes, source);
  const bool is_coded = header.compression == 1 || header.compression == 2;
  if (!is_coded && header.row_bytes() * header.box.height() > bytes.size() - header.pixels) {
    refuse_cut_off(header.box, source);
  }
  if ((header.bits == 1 || header.bits == 4 || header.bits == 8) && header.compression <= 2) {
    PaletteBmp(bytes, header, source).decode(sink);
  } else if (header.bits == 16 || header.bits == 24 || header.bits == 32) {
    decode_whole(bytes, sink, source);
  } else {
    refuse(source, fmt::format("cannot read this kind of {}-bit BMP image; save it as PNG or PGM",
                               header.bits));
  }
}

void decode_jpeg(std::string_view bytes, PixelSink& sink, const Location& source) {
  constexpr std::size_t kMostPixelsPerByte = 512;  // A bit for each block of 8 x 8.
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(data_of(bytes), static_cast<int>(bytes.size()), &width, &height,
                            nullptr) == 0) {
    refuse_unreadable(source);
  }
  const Box box = map_box(width, height, source);
  if (box.area() > limits::kJpegPixels) {
    refuse(source, fmt::format("{} x {} pixels are past the limit of {} for JPEG; save it as PNG",
                               width, height, limits::kJpegPixels));
  }
  // The end must follow the last scan, as a thumbnail has an end of its own.
  const std::size_t end_marker = bytes.find("\xFF\xD9", bytes.rfind("\xFF\xDA"));
  if (end_marker == std::string_view::npos || box.area() / kMostPixelsPerByte > end_marker) {
    refuse_cut_off(box, source);
  }
  decode_whole(bytes, sink, source);
}

}  // namespace ippkit

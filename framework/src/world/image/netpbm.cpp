// PBM, PGM and PPM, as text or as bytes. stb_image reads neither the text forms nor PBM.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/text.hpp"
#include "world/image/decode.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

bool is_blank(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

// P1 to P6: bits, greys and colours, as text and then as bytes.
class NetpbmReader {
 public:
  NetpbmReader(std::string_view bytes, const Location& source)
      : rest_(bytes.substr(2)),
        source_(source),
        is_text_(bytes[1] <= '3'),
        is_bitmap_(bytes[1] == '1' || bytes[1] == '4'),
        channels_(bytes[1] == '3' || bytes[1] == '6' ? 3 : 1) {}

  void decode(PixelSink& sink) {
    const Box box = read_header();
    sink.begin(box);
    std::vector<std::uint8_t> samples(static_cast<std::size_t>(box.width()) * channels_);
    std::vector<Shade> shades(box.width());
    for (int y = box.height() - 1; y >= 0; --y) {
      read_row(samples);
      for (std::size_t x = 0; x < shades.size(); ++x) {
        shades[x] = shade_of(&samples[x * channels_], channels_);
      }
      sink.add({0, y}, 1, shades);
    }
  }

 private:
  Box read_header() {
    const double width = read_number("the width");
    const double height = read_number("the height");
    const Box box = map_box(width, height, source_);
    const double white = is_bitmap_ ? 1 : read_number("the largest grey");
    if (white < 1 || white > 65535) {
      refuse(source_, fmt::format("the largest grey must be from 1 to 65535, not {}", white));
    }
    for (int value = 0; value <= white; ++value) {
      const double scaled = white == 65535 ? value >> 8 : std::round(value * 255 / white);
      greys_.push_back(static_cast<std::uint8_t>(is_bitmap_ ? 255 - scaled : scaled));
    }
    const std::size_t needed = row_bytes(box.width() * channels_) * box.height();
    if (!is_text_) {
      end_header(needed);
    }
    if (rest_.size() < needed) {
      refuse(source_, fmt::format("the header promises {} x {} pixels, but only {} bytes follow",
                                  box.width(), box.height(), rest_.size()));
    }
    return box;
  }

  // One blank ends the header, but Windows programs write "\r\n", and a comment may come first.
  void end_header(std::size_t needed) {
    if (rest_.starts_with('#') || (rest_.starts_with("\r\n") && rest_.size() >= needed + 2)) {
      take_line(rest_);
    } else if (!rest_.empty()) {
      rest_.remove_prefix(1);
    }
  }

  // As text, the least that a row can take.
  [[nodiscard]] std::size_t row_bytes(std::size_t samples) const {
    if (is_bitmap_) {
      return is_text_ ? samples : (samples + 7) / 8;
    }
    return is_text_ || greys_.size() > 256 ? 2 * samples : samples;
  }

  double read_number(std::string_view what, std::size_t most_digits = 300) {
    while (!rest_.empty() && (is_blank(rest_[0]) || rest_[0] == '#')) {
      if (rest_[0] == '#') {
        take_line(rest_);
      } else {
        rest_.remove_prefix(1);
      }
    }
    if (rest_.empty() || !is_digit(rest_[0])) {
      refuse(source_,
             fmt::format("expected {}, found {}", what,
                         rest_.empty() ? "the end of the file" : in_quotes(rest_.substr(0, 8))));
    }
    double value = 0;
    for (; most_digits > 0 && !rest_.empty() && is_digit(rest_[0]); --most_digits) {
      value = value * 10 + (rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    return value;
  }

  template <class Number>
  [[nodiscard]] std::uint8_t grey_of(Number sample) const {
    if (sample >= static_cast<Number>(greys_.size())) {
      refuse(source_, fmt::format("a pixel's value of {} is above the header's largest, {}", sample,
                                  greys_.size() - 1));
    }
    return greys_[static_cast<std::size_t>(sample)];
  }

  void read_row(std::vector<std::uint8_t>& samples) {
    if (is_text_) {
      for (std::uint8_t& sample : samples) {
        sample = grey_of(is_bitmap_ ? read_number("a pixel", 1) : read_number("a pixel"));
      }
      return;
    }
    const auto* row = reinterpret_cast<const std::uint8_t*>(rest_.data());
    if (greys_.size() == 256) {
      std::copy_n(row, samples.size(), samples.begin());
    } else {
      for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = grey_of(is_bitmap_            ? (row[i / 8] >> (7 - i % 8)) & 1
                             : greys_.size() > 256 ? row[2 * i] * 256 + row[2 * i + 1]
                                                   : row[i]);
      }
    }
    rest_.remove_prefix(row_bytes(samples.size()));
  }

  std::string_view rest_;
  const Location& source_;
  bool is_text_;
  bool is_bitmap_;
  int channels_;
  std::vector<std::uint8_t> greys_;  // By the file's value.
};

}  // namespace

bool is_netpbm(std::string_view bytes) {
  return bytes.size() >= 3 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6' &&
         (is_blank(bytes[2]) || bytes[2] == '#');
}

void decode_netpbm(std::string_view bytes, PixelSink& sink, const Location& source) {
  NetpbmReader(bytes, source).decode(sink);
}

}  // namespace ippkit

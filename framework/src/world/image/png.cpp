// PNG, through libpng and a row at a time.

#include <fmt/core.h>
#include <png.h>

#include <csetjmp>
#include <cstring>
#include <string>
#include <vector>

#include "world/image/decode.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

constexpr std::string_view kSignature = "\x89PNG\r\n\x1A\n";

// The bytes of compressed pixels in the file's chunks. Refuses a file that ends inside one.
std::size_t compressed_size(std::string_view bytes, const Location& source) {
  constexpr std::size_t kChunkFrame = 12;  // Length, name and checksum.
  std::size_t total = 0;
  bytes.remove_prefix(kSignature.size());
  while (bytes.size() >= kChunkFrame && bytes.substr(4, 4) != "IEND") {
    const std::size_t size = png_get_uint_32(reinterpret_cast<png_const_bytep>(bytes.data()));
    if (size > bytes.size() - kChunkFrame) {
      refuse(source, "the PNG image is cut off: a chunk promises more than the file holds");
    }
    total += bytes.substr(4, 4) == "IDAT" ? size : 0;
    bytes.remove_prefix(size + kChunkFrame);
  }
  return total;
}

class PngReader {
 public:
  PngReader(std::string_view bytes, const Location& source) : rest_(bytes), source_(source) {
    png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning);
    info_ = png_create_info_struct(png_);
    if (info_ == nullptr) {
      png_destroy_read_struct(&png_, nullptr, nullptr);
      throw std::bad_alloc();
    }
    png_set_read_fn(png_, this, on_read);
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  void decode(PixelSink& sink) {
    const Box box = read_header();
    guarded([&] {
      png_set_expand(png_);
      png_set_strip_16(png_);
      png_read_update_info(png_, info_);
    });
    sink.begin(box);
    if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
      read_pass(box, {0, 0}, {1, 1}, sink);
      return;
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; ++pass) {
      read_pass(box, {PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass)},
                {PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass)}, sink);
    }
  }

 private:
  // libpng reports errors by a long jump, so `call` must own nothing that has a destructor.
  template <class Call>
  void guarded(Call call) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      refuse(source_, "the PNG image is damaged or cut off: " + printable(error_));
    }
    call();
  }

  Box read_header() {
    constexpr std::size_t kBestDeflateRatio = 1032;
    const std::size_t compressed = compressed_size(rest_, source_);
    guarded([&] {
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      // Skips text and profiles, which can inflate without bound.
      png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
      png_read_info(png_, info_);
    });
    const Box box =
        map_box(png_get_image_width(png_, info_), png_get_image_height(png_, info_), source_);
    if (png_get_rowbytes(png_, info_) * box.height() / kBestDeflateRatio > compressed) {
      refuse(source_, fmt::format("the header promises {} x {} pixels, more than the file holds",
                                  box.width(), box.height()));
    }
    return box;
  }

  // `first` counts rows from the top.
  void read_pass(Box box, Cell first, Cell step, PixelSink& sink) {
    const int channels = png_get_channels(png_, info_);
    std::vector<std::uint8_t> row(png_get_rowbytes(png_, info_));
    std::vector<Shade> shades((box.width() - first.x + step.x - 1) / step.x);
    for (int y = first.y; y < box.height() && !shades.empty(); y += step.y) {
      guarded([&] { png_read_row(png_, row.data(), nullptr); });
      for (std::size_t i = 0; i < shades.size(); ++i) {
        shades[i] = shade_of(&row[i * channels], channels);
      }
      sink.add({first.x, box.height() - 1 - y}, step.x, shades);
    }
  }

  static void on_read(png_structp png, png_bytep data, std::size_t size) {
    std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (size > rest.size()) {
      png_error(png, "the file ends early");
    }
    std::memcpy(data, rest.data(), size);
    rest.remove_prefix(size);
  }
  static void on_error(png_structp png, png_const_charp message) {
    static_cast<PngReader*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }
  static void on_warning(png_structp /*png*/, png_const_charp /*message*/) {}

  std::string_view rest_;
  const Location& source_;
  std::string error_;
  png_structp png_ = nullptr;
  png_infop info_ = nullptr;
};

}  // namespace

bool is_png(std::string_view bytes) { return bytes.starts_with(kSignature); }

void decode_png(std::string_view bytes, PixelSink& sink, const Location& source) {
  PngReader(bytes, source).decode(sink);
}

}  // namespace ippkit

#include "report/page/template.hpp"

#include <stdexcept>

#include "io/text.hpp"
#include "report/page/page_files.hpp"

namespace ippkit::report {

Template::Template(const std::string& file) : parsed_(page_file(file)) {
  if (!parsed_.is_valid()) {
    throw std::logic_error(file + ": " + parsed_.error_message());
  }
  parsed_.set_custom_escape(escape_markup);  // It also replaces bytes that are no UTF-8.
}

std::string Template::fill(const mustache::data& fields) {
  std::string html;
  const mustache::mustache::render_handler append = [&](const std::string& part) { html += part; };
  parsed_.render(fields, append);
  return html;
}

mustache::data if_any(const std::string& text) {
  return text.empty() ? mustache::data(false) : mustache::data(text);
}

}  // namespace ippkit::report

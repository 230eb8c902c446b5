#include "io/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <sstream>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

using Kind = ConfigNode::Kind;

Location at_line(Location source, int line) {
  if (source.is_file) {
    source.line = line;
  }
  return source;
}

// Builds the tree from the parser's events, which show what yaml-cpp's own tree hides.
class TreeBuilder : public YAML::EventHandler {
 public:
  explicit TreeBuilder(const Location& source) : source_(source) { root_.where = source; }

  ConfigNode take_root() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    finish(new_node(Kind::null, mark), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      refuse(place(mark), "an alias refers to the value that it is part of");
    }
    finish(copy_of(found->second, place(mark)), YAML::NullAnchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    ConfigNode node = new_node(Kind::scalar, mark);
    node.text = value;
    node.is_string = tag == "!" || tag == "tag:yaml.org,2002:str";
    if (value.find('\0') != std::string::npos) {
      refuse(node.where, "a value holds a zero byte");
    }
    finish(std::move(node), anchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(new_node(Kind::list, mark), anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(new_node(Kind::map, mark), anchor);
  }
  void OnMapEnd() override { close(); }

 private:
  // A list or map whose end has not come yet.
  struct Open {
    ConfigNode node;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::optional<ConfigNode> key{};
    std::map<std::string, int> key_lines{};
    std::vector<ConfigNode> merged{};
  };

  [[nodiscard]] Location place(const YAML::Mark& mark) const {
    return at_line(source_, mark.line + 1);
  }

  ConfigNode new_node(Kind kind, const YAML::Mark& mark) {
    ConfigNode node{.kind = kind, .where = place(mark)};
    charge(node, open_.size(), node.where);
    return node;
  }

  // Counts a value against the limits. Long text counts as several values.
  void charge(const ConfigNode& node, std::size_t depth, const Location& where) {
    constexpr std::size_t kBytesPerValue = 128;  // About the memory of a node with no text.
    nodes_ += 1 + (node.key.size() + node.text.size() + where.source.size()) / kBytesPerValue;
    if (nodes_ > limits::kConfigNodes) {
      refuse(where, fmt::format("more than the limit of {} values, with aliases expanded",
                                limits::kConfigNodes));
    }
    if (depth > limits::kNesting) {
      refuse(where, fmt::format("nested deeper than the limit of {} levels", limits::kNesting));
    }
    for (const ConfigNode& item : node.items) {
      charge(item, depth + 1, where);
    }
  }

  ConfigNode copy_of(const ConfigNode& node, const Location& where) {
    charge(node, open_.size(), where);
    return node;
  }

  void open(ConfigNode node, YAML::anchor_t anchor) { open_.push_back({std::move(node), anchor}); }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (ConfigNode& defaults : done.merged) {
      for (ConfigNode& entry : defaults.items) {
        if (done.key_lines.emplace(entry.key, entry.where.line).second) {
          done.node.items.push_back(std::move(entry));
        }
      }
    }
    finish(std::move(done.node), done.anchor);
  }

  void finish(ConfigNode node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      anchors_[anchor] = copy_of(node, node.where);
    }
    if (open_.empty()) {
      set_root(std::move(node));
    } else if (open_.back().node.kind == Kind::list) {
      open_.back().node.items.push_back(std::move(node));
    } else if (open_.back().key) {
      add_entry(open_.back(), std::move(node));
    } else if (node.kind == Kind::scalar) {
      open_.back().key = std::move(node);
    } else {
      refuse(node.where, "a key must be a word; look for a stray ',', ':' or bracket");
    }
  }

  void set_root(ConfigNode node) {
    if (node.kind == Kind::null) {
      return;
    }
    if (root_.kind != Kind::null) {
      refuse(node.where, "a second document begins here; there must be only one");
    }
    root_ = std::move(node);
  }

  static void add_entry(Open& map, ConfigNode value) {
    const ConfigNode key = *std::exchange(map.key, std::nullopt);
    if (const auto [first, is_new] = map.key_lines.emplace(key.text, key.where.line); !is_new) {
      refuse(
          key.where,
          fmt::format("duplicate key {}{}", in_quotes(key.text),
                      first->second > 0 ? fmt::format(", first on line {}", first->second) : ""));
    }
    if (key.text != "<<" || key.is_string) {
      value.key = key.text;
      value.where = key.where;
      map.node.items.push_back(std::move(value));
      return;
    }
    if (value.kind == Kind::list) {
      map.merged = std::move(value.items);
    } else {
      map.merged.push_back(std::move(value));
    }
    if (std::ranges::any_of(map.merged, [](const auto& node) { return node.kind != Kind::map; })) {
      refuse(key.where, "'<<' merges a map or a list of maps");
    }
  }

  const Location& source_;
  ConfigNode root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, ConfigNode> anchors_;
  std::size_t nodes_ = 0;
};

// yaml-cpp holds every token of a bracketed value at once, and misreads tabs and control codes.
void check_characters(std::string_view text, bool is_bracketed, const Location& source) {
  std::size_t words = 0;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    const std::size_t indent = line.find_first_not_of(" \t");
    if (!is_bracketed && indent != std::string_view::npos && line[indent] != '#' &&
        line.find('\t') < indent) {
      refuse(at_line(source, number), "this line is indented with a tab; YAML needs spaces");
    }
    bool in_word = false;
    for (const char letter : line) {
      if (static_cast<unsigned char>(letter) < ' ' && letter != '\t') {
        refuse(at_line(source, number), "stray control character " + in_quotes({&letter, 1}));
      }
      const bool is_mark = std::string_view("[]{},:\"'&*!?").find(letter) != std::string_view::npos;
      const bool is_letter = !is_mark && letter != ' ' && letter != '\t';
      words += is_mark || (is_letter && !in_word) ? 1 : 0;
      in_word = is_letter;
    }
    if (words > limits::kConfigWords) {
      refuse(source, fmt::format("more than the limit of {} words and punctuation marks",
                                 limits::kConfigWords));
    }
  }
}

// The value of a leading "\uXXXX", or 0.
unsigned escaped_unit(std::string_view text) {
  unsigned unit = 0;
  if (text.size() >= 6 && text.starts_with("\\u")) {
    std::from_chars(text.data() + 2, text.data() + 6, unit, 16);
  }
  return unit;
}

// JSON escapes a character past U+FFFF as two halves, where YAML has one escape.
std::string with_surrogates_joined(std::string_view text) {
  std::string joined;
  while (!text.empty()) {
    std::size_t size = text.starts_with("\\\\") ? 2 : 1;
    if (const unsigned high = escaped_unit(text);
        high >> 10U == 0x36 && escaped_unit(text.substr(6)) >> 10U == 0x37) {
      const unsigned low = escaped_unit(text.substr(6));
      joined += fmt::format("\\U{:08X}", 0x10000 + ((high & 0x3FFU) << 10U) + (low & 0x3FFU));
      size = 12;
    } else {
      joined += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return joined;
}

// Text copied from a web page has no-break spaces where YAML needs plain ones.
std::string with_plain_spaces(std::string_view text) {
  constexpr std::string_view kPastedSpace = "\xC2\xA0";
  std::string plain;
  while (!text.empty()) {
    const bool separates =
        text.starts_with(kPastedSpace) &&
        (plain.empty() || std::string_view("\n :,-").find(plain.back()) != std::string_view::npos);
    plain += separates ? ' ' : text[0];
    text.remove_prefix(separates ? kPastedSpace.size() : 1);
  }
  return plain;
}

}  // namespace

ConfigNode parse_yaml(std::string_view text, const Location& source) {
  const bool is_bracketed = trimmed(text).find_first_of("{[") == 0;
  check_characters(text, is_bracketed, source);
  std::istringstream stream(is_bracketed ? with_surrogates_joined(text) : with_plain_spaces(text));
  TreeBuilder builder(source);
  try {
    YAML::Parser parser(stream);
    // yaml-cpp finds empty documents without end at a stray comma.
    constexpr int kMostEmptyDocuments = 8;
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == kMostEmptyDocuments) {
        refuse(source, "not valid YAML: a stray ',' stands outside any brackets");
      }
    }
  } catch (const YAML::Exception& error) {
    const bool is_escape = error.msg.find("escape") != std::string::npos ||
                           error.msg.find("hex number") != std::string::npos;
    refuse(at_line(source, error.mark.line + 1),
           "not valid YAML: " + printable(error.msg) +
               (is_escape ? "; put text with backslashes in single quotes" : ""));
  }
  return builder.take_root();
}

ConfigNode read_yaml(const std::filesystem::path& file) {
  return parse_yaml(read_text(file, limits::kConfigBytes), {file.string(), 0, true});
}

}  // namespace ippkit

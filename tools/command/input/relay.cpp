#include "command/input/relay.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

namespace asolve::command {

std::string Relay::add_stand_in(std::string name, std::string text) {
  stand_ins_.push_back({std::move(name), std::move(text)});
  return stand_ins_.back().path;
}

void Relay::set_text(const std::string& path, std::string text) {
  std::ranges::find(stand_ins_, path, &StandIn::path)->text = std::move(text);
}

int Relay::start(Child& child, const Words& words) {
  Child::Redirections redirections{{output_.writing.number(), STDOUT_FILENO},
                                   {messages_.writing.number(), STDERR_FILENO}};
  for (const StandIn& stand_in : stand_ins_) {
    redirections.emplace_back(stand_in.pipe.reading.number(), stand_in.pipe.reading.number());
    ::fcntl(stand_in.pipe.writing.number(), F_SETFL, O_NONBLOCK);
  }
  const int error = child.start(words, redirections);
  for (StandIn& stand_in : stand_ins_) stand_in.pipe.reading.close();
  output_.writing.close();
  messages_.writing.close();
  return error;
}

void Relay::feed(StandIn& stand_in) {
  const std::string_view left = std::string_view(stand_in.text).substr(stand_in.written);
  const ssize_t count = ::write(stand_in.pipe.writing.number(), left.data(), left.size());
  if (count > 0) stand_in.written += static_cast<std::size_t>(count);
  if (count < 0 ? errno == EAGAIN || errno == EINTR : stand_in.written < stand_in.text.size()) return;
  stand_in.pipe.writing.close();
  std::string().swap(stand_in.text);
}

std::string Relay::with_names(std::string_view message) const {
  constexpr std::string_view kStart = "/dev/fd/";
  std::string named;
  for (std::size_t begin = 0; (begin = message.find(kStart)) != std::string_view::npos;) {
    const std::size_t end = std::min(message.find_first_not_of("0123456789", begin + kStart.size()), message.size());
    const std::string_view path = message.substr(begin, end - begin);
    const auto found = std::ranges::find(stand_ins_, path, &StandIn::path);
    named.append(message.substr(0, begin)).append(found == stand_ins_.end() ? path : found->name);
    message.remove_prefix(end);
  }
  return named.append(message);
}

void Relay::pass_messages() {
  constexpr std::size_t kLongestLine = 1 << 16;
  std::array<char, kLongestLine> buffer;
  const ssize_t count = ::read(messages_.reading.number(), buffer.data(), buffer.size());
  if (count < 0 && errno == EINTR) return;
  count > 0 ? void(open_line_.append(buffer.data(), static_cast<std::size_t>(count))) : messages_.reading.close();
  std::size_t complete = open_line_.rfind('\n') + 1;
  if (count <= 0 || open_line_.size() - complete > kLongestLine) complete = open_line_.size();
  write_all(STDERR_FILENO, with_names(std::string_view(open_line_).substr(0, complete)));
  open_line_.erase(0, complete);
}

std::size_t Relay::read(std::span<char> buffer) {
  while (output_.reading.is_open() || messages_.reading.is_open()) {
    std::vector<pollfd> states{{output_.reading.number(), POLLIN, 0}, {messages_.reading.number(), POLLIN, 0}};
    std::vector<StandIn*> hungry;
    for (StandIn& stand_in : stand_ins_) {
      if (!stand_in.pipe.writing.is_open()) continue;
      states.push_back({stand_in.pipe.writing.number(), POLLOUT, 0});
      hungry.push_back(&stand_in);
    }
    if (::poll(states.data(), states.size(), -1) < 0 && errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "cannot wait for the grounder");
    }
    for (std::size_t i = 0; i < hungry.size(); ++i) {
      if (states[i + 2].revents != 0) feed(*hungry[i]);
    }
    if (states[1].revents != 0) pass_messages();
    if (states[0].revents == 0) continue;
    const ssize_t count = ::read(output_.reading.number(), buffer.data(), buffer.size());
    if (count > 0) return static_cast<std::size_t>(count);
    if (count == 0) output_.reading.close();
    if (count < 0 && errno != EINTR)
      throw std::system_error(errno, std::generic_category(), "cannot read from the grounder");
  }
  return 0;
}

}  // namespace asolve::command

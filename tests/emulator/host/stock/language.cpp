#include <filesystem>
#include <fstream>
#include <future>
#include <iostream>
#include <map>
#include <set>
#include <vector>

namespace {

long checked_square(long number) {
  if (number % 4 == 3) {
    throw std::domain_error("no square for " + std::to_string(number));
  }
  return number * number;
}

void use_files() {
  namespace fs = std::filesystem;
  fs::create_directories("tree/inner");
  std::ofstream("tree/inner/a.txt") << 2.5 << " written\n";
  fs::rename("tree/inner/a.txt", "tree/b.txt");
  fs::current_path("tree");
  std::set<std::string> names;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(".")) {
    names.insert(entry.path().string() + (entry.is_directory() ? "/" : ""));
  }
  for (const std::string& name : names) {
    std::cout << name << '\n';
  }
  std::cout << std::ifstream("b.txt").rdbuf() << fs::file_size("b.txt") << '\n';
  fs::current_path("..");
  std::error_code error;
  fs::remove("tree", error);
  std::cout << error.message() << ' ' << fs::remove_all("tree") << '\n';
}

}  // namespace

int main() {
  std::vector<std::future<long>> squares;
  squares.reserve(8);
  for (long number = 0; number < 8; ++number) {
    squares.push_back(std::async(std::launch::async, checked_square, number));
  }
  for (std::future<long>& square : squares) {
    try {
      std::cout << square.get() << '\n';
    } catch (const std::domain_error& error) {
      std::cout << error.what() << '\n';
    }
  }
  std::thread(use_files).join();
}

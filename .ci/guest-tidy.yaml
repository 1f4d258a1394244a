# For guest C, on top of .clang-tidy. Guests turn integers into addresses, share memory through
# volatile, and need not check that they could print.
InheritParentConfig: true
Checks: >
  -performance-no-int-to-ptr, -cert-err33-c, -readability-implicit-bool-conversion,
  -readability-identifier-naming, -readability-inconsistent-declaration-parameter-name,
  -readability-non-const-parameter, -bugprone-multi-level-implicit-pointer-conversion,
  clang-analyzer-*, -clang-analyzer-security.insecureAPI.*
HeaderFilterRegex: '(^|/)(isa|runtime|programs|tests)/.*\.h$'

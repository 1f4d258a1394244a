# Prints each value of the release's statistics that the current ones lack or have changed.
# The current build may add keys, but no items to a list.
def differences($old; $new; $path):
  if $old == $new then
    empty
  elif ($old | type) == "object" and ($new | type) == "object" then
    ($old | keys_unsorted[]) as $key | differences($old[$key]; $new[$key]; $path + [$key])
  elif ($old | type) == "array" and ($new | type) == "array" and ($old | length) == ($new | length)
  then
    range($old | length) as $index | differences($old[$index]; $new[$index]; $path + [$index])
  else
    "\($path | map(tostring) | join(".")): was \($old | tojson[:60]), is \($new | tojson[:60])"
  end;

limit(20; differences($expected[0] | del(.host); $actual[0]; []))

# shellcheck shell=bash
# What the scripts share. Each of them sources this, which takes it to the top of the checkout.
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." || exit

# Puts Node 22 and the tools of tools/package.json on the PATH.
use_node() {
  [ tools/node_modules/.package-lock.json -nt tools/package-lock.json ] || npm ci --prefix tools
  # Node looks for a test's imports in the folders above it.
  [ -L node_modules ] || { rm -rf node_modules && ln -s tools/node_modules node_modules; }
  export PATH=$PWD/tools/node_modules/.bin:$PATH
}

# use_tool NAME "CONDA PACKAGES" [PYTHON PACKAGES...] puts those in target/tools/NAME, unless they are there.
use_tool() {
  local prefix=$PWD/target/tools/$1 conda
  [ "$(cat "$prefix/installed" 2>/dev/null)" != "$*" ] || return 0
  command -v micromamba >/dev/null || { echo "error: installing $2 needs micromamba." >&2; exit 1; }
  rm -rf "$prefix"
  read -ra conda <<<"$2"
  micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$prefix" "${conda[@]}"
  [ $# = 2 ] || "$prefix/bin/python" -m pip install --quiet --no-compile --root-user-action ignore "${@:3}"
  echo "$*" >"$prefix/installed"
}

# Puts a Python on the PATH that can run the peers and the scorer of the reference data.
use_peers() {
  use_tool peers "python=3.12 pip" numpy==2.4.6 pandas==3.1.2 pyyaml scikit-learn scipy xgboost-cpu==3.2.0
  export PATH=$PWD/target/tools/peers/bin:$PATH
  # Or the peers would spend a third of their time compiling their libraries.
  export PYTHONPYCACHEPREFIX=$PWD/target/tools/peers/bytecode PYTHONDONTWRITEBYTECODE=
}

# Compiles the tests, and runs Java with them on its class path.
java_with_tests() {
  mvn -B -q test-compile dependency:build-classpath -Dmdep.outputFile=target/test-classpath >&2
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "target/test-classes:target/classes:$(cat target/test-classpath)" "$@"
}

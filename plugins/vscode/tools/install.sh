# shellcheck shell=sh
# Sourced with $extension set to plugins/vscode. It installs pinned npm packages into the user's cache, once.

npm_cache=${XDG_CACHE_HOME:-$HOME/.cache}/calib/npm
node_version=24.21.0
export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false npm_config_loglevel=error

# install_once FOLDER COMMAND...: runs the command in that folder, unless it has succeeded there before.
install_once() (
  folder=$1
  shift
  [ ! -f "$folder/ready" ] || exit 0
  echo "calib: installing $(basename "$folder") with npm" >&2
  rm -rf "$folder"
  mkdir -p "$folder"
  cd "$folder" || exit
  if ! "$@" >install.log 2>&1 </dev/null; then
    tail -n 40 install.log >&2
    exit 1
  fi
  touch "$folder/ready"
)

lock_key() { cksum <"$1/package-lock.json" | cut -d ' ' -f 1; }

install_locked() { cp "$1/package.json" "$1/package-lock.json" . && npm ci --ignore-scripts; }

# code-server runs on one major version of Node only, and compiles its native modules against that one's headers.
use_pinned_node() {
  if ! command -v npm >/dev/null 2>&1; then
    echo "calib: npm was not found. Install Node.js with npm to build the VS Code extension." >&2
    exit 2
  fi
  node_package=$(node -p '`node-${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-darwin-arm64")')
  node_folder=$npm_cache/$node_package-$node_version
  install_once "$node_folder" npm install --prefix . --ignore-scripts "$node_package@$node_version"
  export npm_config_nodedir="$node_folder/node_modules/$node_package"
  export PATH="$npm_config_nodedir/bin:$PATH"
}

# shellcheck disable=SC2154
use_build_tools() {
  use_pinned_node
  tools_folder=$npm_cache/build-tools-$(lock_key "$extension")
  install_once "$tools_folder" install_locked "$extension"
  rm -rf "$extension/node_modules"
  ln -s "$tools_folder/node_modules" "$extension/node_modules"
}

# Its own install script would build every native module; the editor starts with these two.
install_code_server() {
  install_locked "$extension/tools/code-server" &&
    cd node_modules/code-server/lib/vscode &&
    npm install --omit=dev --ignore-scripts &&
    (cd extensions && npm install --omit=dev --ignore-scripts) &&
    JOBS=max npm rebuild @vscode/spdlog @vscode/native-watchdog
}

use_code_server() {
  code_server_folder=$npm_cache/code-server-$(lock_key "$extension/tools/code-server")
  install_once "$code_server_folder" install_code_server
  export CODE_SERVER="$code_server_folder/node_modules/code-server/out/node/entry.js"
}

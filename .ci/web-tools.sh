# Installs the programs that build and check the page and the npm package, and puts them on the PATH. Source it.

source "$(dirname "${BASH_SOURCE[0]}")/tools.sh"

web_packages=(
  @biomejs/biome@2.6.11
  @types/node@26.6.12
  d3-path@3.1.0
  esbuild@0.28.2
  playwright-core@1.66.1
  three@0.187.0
  typescript@7.1.2
)
install_into web with_npm "${web_packages[@]}"
web_modules=$tools/web/node_modules
PATH=$web_modules/.bin:$PATH

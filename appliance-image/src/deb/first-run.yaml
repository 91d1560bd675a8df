# Set the gateway up in a browser, at https://THIS-MACHINE:8443/, which rewrites this file.
# After editing it by hand, run: systemctl reload crosspatch
# /usr/share/doc/crosspatch/reference/configuration.md lists every key.
version: 1

gateway:
  domain: lmr.example
  state-dir: /var/lib/crosspatch
  plugin-dir: /usr/lib/crosspatch/plugins

web:
  listen: 0.0.0.0:8443

# One P25 base station patched to one MCPTT system. Every address here is this machine's own (127.0.0.1),
# so it runs as it is; put in your own addresses to reach real equipment.
#
#   crosspatch check --config conf/crosspatch.yaml
#   crosspatch run --config conf/crosspatch.yaml
#
# docs/reference/configuration.md lists every key. Relative paths start at this file.
version: 1

gateway:
  domain: lmr.example                 # the domain of our own groups and radios
  psi: sip:iwf@lmr.example            # the address that MCPTT servers call
  state-dir: state                    # affiliations and regroups are kept here across a restart

sip:
  listen: [udp://127.0.0.1:5060, tcp://127.0.0.1:5060]

media:
  address: 127.0.0.1                  # where partners send speech
  ports: 40000-49999                  # open these UDP ports in the firewall

web:
  listen: 127.0.0.1:8443              # the technician's pages: https://127.0.0.1:8443/

systems:                              # ask the MCPTT system's administrator for these values
  - name: county
    domain: mc.example
    accept-from: [127.0.0.1]          # its identities are trusted only from these addresses or ranges
    next-hop: udp://127.0.0.1:5070    # where we send SIP for it
    controlling-psi: sip:cf@mc.example
    participating-psi: sip:pf@mc.example
    mutual-aid: standard              # may it merge our groups into its own? none | standard | trusted

channels:                             # links to radio equipment
  - name: ridge
    driver: p25-dfsi
    role: host                        # we face a base station
    listen: 127.0.0.1:7100            # our control port
    peer: 127.0.0.1:7000              # the station's control port
    nac: 0x293
    timeout: 3m                       # the transmitter is unkeyed after this long, whoever is talking

groups:
  - id: sip:fire@lmr.example          # in our domain, so the gateway runs its calls
    talkgroups:
      - {channel: ridge, id: 291}
    members:                          # MCPTT users
      - {id: sip:ana@mc.example, affiliated: true, may: [initiate, join, emergency, imminent-peril, alert, cancel]}
      - {id: sip:ben@mc.example, affiliated: true}
    hang-time: 30s                    # the call ends after this long with nobody talking

identities:                           # a radio that is not listed appears as sip:radio-NUMBER@lmr.example
  - {radio: 43981, mcptt: sip:engine7@lmr.example, alias: Engine 7}
  - {radio: 9001, mcptt: sip:ana@mc.example, alias: Ana}   # radios show 9001 when Ana talks

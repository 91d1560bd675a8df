# 2026-12-24T21:49:31.639213762Z	token:admin-script	Channel ridge: nac changes from 0x293 to 0x294.
# Every secret here is a throwaway.
version: 1

gateway:
  domain: lmr.example
  psi: sip:iwf@lmr.example
  state-dir: state
  plugin-dir: plugins
  hold-time: 30s

sip:
  listen: [udp://127.0.62.1:25060, tcp://127.0.62.1:25060]

media:
  address: 127.0.62.1
  ports: 26000-26199
  jitter-buffer: 400ms

web:
  listen: 127.0.62.1:28443

call-history:
  keep: 3650d                         # the most, so that the recorded calls stay

floor:
  end-of-speech: 60s
  talk-limit: 10m

systems:
  - name: county
    domain: mc.example
    accept-from: [127.0.0.0/8]
    next-hop: udp://127.0.62.1:25070
    controlling-psi: sip:cf@mc.example
    participating-psi: sip:pf@mc.example
    protection: {speech: required}
  - name: state
    domain: state.example
    accept-from: [127.0.0.0/8]
    next-hop: udp://127.0.62.1:25072
    controlling-psi: sip:cf@state.example
    participating-psi: sip:pf@state.example
    mutual-aid: trusted
    group-server: {url: "http://127.0.62.1:28080/xcap", token: throwaway}

channels:
  - name: vendor
    driver: text-radio
    listen: 127.0.62.1:27000
    peer: 127.0.62.1:27001
    band: uhf-high
    audio: {gain: -1.5}
    password: throwaway
    voters: [192.0.2.1, 192.0.2.2]
    sites: {north: 0x21}
    call-sign: KA1XYZ
  - {name: ridge, driver: p25-dfsi, listen: "127.0.62.1:27100", peer: "127.0.62.1:27101", nac: 0x294}
  - name: trunked
    driver: p25-issi
    listen: 127.0.62.1:27110
    rfss: 01.002.abcde.p25dr
    peers: {02.1a3.abcde.p25dr: "127.0.62.1:27111"}
  - {name: hill, driver: p25-v24, stun: {listen: "127.0.62.1:27120", peer: 127.0.62.1}}
  - {name: cell, driver: tetra-brew, listen: "127.0.62.1:27130", user: 100000100, password: throwaway}
  - name: donor
    driver: tetra-pei
    serial: {tcp: "127.0.62.1:27140"}
    audio: {usrp: {listen: "127.0.62.1:27142", peer: "127.0.62.1:27143"}}
  - {name: dispatch, driver: sip-console, role: called, listen: "127.0.62.1:27150", peer: "127.0.62.1:27151"}
  - {name: yard, driver: rtp, listen: "127.0.62.1:27160", peer: "127.0.62.1:27162"}
  - {name: node, driver: usrp, listen: "127.0.62.1:27170", peer: "127.0.62.1:27171"}
  - {name: depot, driver: usrp, listen: "127.0.62.1:27180", peer: "127.0.62.1:27181"}

groups:
  - id: sip:fire@lmr.example
    talkgroups: [{channel: vendor, id: 291}]
    members:
      - {id: sip:ana@mc.example, affiliated: true, may: [initiate, join, emergency, alert, cancel]}
    hang-time: 5m
    ends-with-initiator: true
  - id: sip:ems@lmr.example
    talkgroups: [{channel: vendor, id: 292}, {channel: node}]
    hang-time: 1s
    emergency-time-limit: 1d
  - id: sip:works@lmr.example
    talkgroups: [{channel: ridge, id: 293}, {channel: trunked, id: 293}, {channel: cell, id: 2001}]
    members: [{id: sip:ben@state.example, affiliated: true}]
    when-regrouped: reject
  - id: sip:roads@lmr.example
    document: server
    document-from: state
    talkgroups: [{channel: vendor, id: 294}]
  - id: sip:parks@lmr.example
    talkgroups: [{channel: donor, id: 2002}, {channel: dispatch, id: 1}, {channel: hill, id: 295}, {channel: yard}]

identities:
  - {radio: 43981, mcptt: sip:engine7@lmr.example, alias: Engine 7}
  - {radio: 9001, mcptt: sip:ana@mc.example, alias: Ana}

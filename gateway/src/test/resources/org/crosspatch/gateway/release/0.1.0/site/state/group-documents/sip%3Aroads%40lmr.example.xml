<group xmlns="urn:oma:xml:poc:list-service" xmlns:cp="urn:ietf:params:xml:ns:common-policy"
    xmlns:gi="urn:3gpp:ns:mcpttGroupInfo:1.0"><list-service uri="sip:roads@lmr.example">
<list><entry uri="sip:ben@state.example"/></list>
<cp:ruleset><cp:rule id="members"><cp:conditions><is-list-member/></cp:conditions><cp:actions>
<allow-initiate-conference>true</allow-initiate-conference><join-handling>true</join-handling>
</cp:actions></cp:rule></cp:ruleset>
<gi:on-network-invite-members>true</gi:on-network-invite-members>
</list-service></group>

<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="org.crosspatch.operations.log.JournalLayout"/>
    </encoder>
  </appender>

  <!-- A stalled terminal or disk must not hold up a call: as the queue fills, routine lines go first. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>16384</queueSize>
    <neverBlock>true</neverBlock>
    <maxFlushTime>3000</maxFlushTime>
    <appender-ref ref="stderr"/>
  </appender>

  <appender name="recent" class="org.crosspatch.operations.log.RecentLog"/>

  <logger name="org.crosspatch" level="INFO"/>
  <!-- Netty warns on a machine whose interfaces have no hardware address, which does no harm. -->
  <logger name="io.netty.util.internal.MacAddressUtil" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="queue"/>
    <appender-ref ref="recent"/>
  </root>
</configuration>

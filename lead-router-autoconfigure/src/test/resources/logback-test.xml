<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%level %logger{0}: %msg%n</pattern></encoder>
  </appender>
  <!-- Many tests provoke these on purpose. -->
  <logger name="org.springframework.web.servlet" level="ERROR"/>
  <logger name="org.springframework.boot.web.server" level="ERROR"/>
  <root level="WARN"><appender-ref ref="console"/></root>
</configuration>

<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <!-- Many tests provoke errors on purpose. To see the log, run with -Dlogging.level.root=info. -->
  <root level="OFF">
    <appender-ref ref="CONSOLE"/>
  </root>
</configuration>

<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>${mosaic.log.encoding:-UTF-8}</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %level %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- While the database is away, the scheduler fails every second. Its cause is enough. -->
  <appender name="brief" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>${mosaic.log.encoding:-UTF-8}</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %level %logger{30}: %msg %replace(%rootException{1}){'(?s)\n.*', ''}%nopex%n</pattern>
    </encoder>
  </appender>
  <logger name="com.github.kagkarlsson" additivity="false">
    <appender-ref ref="brief"/>
  </logger>
  <logger name="mosaic" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>

<!-- Outside a Boot application Logback logs at DEBUG, and the benchmarks would measure that. -->
<configuration>
  <root level="off"/>
</configuration>

@echo off
rem Runs Bilevel. BILEVEL_OPTS holds further JVM options.
setlocal
for %%h in ("%~dp0..") do set "BILEVEL_HOME=%%~fh"
set "BILEVEL_JAVA=java"
if defined JAVA_HOME set "BILEVEL_JAVA=%JAVA_HOME%\bin\java"
"%BILEVEL_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:-UsePerfData ^
  -Dguice_bytecode_gen_option=DISABLED --add-exports java.base/jdk.internal.module=ALL-UNNAMED ^
  "-Dbilevel.home=%BILEVEL_HOME%" %BILEVEL_OPTS% -cp "%BILEVEL_HOME%\lib\*" org.simplebilevel.cli.Main %*
exit /b %ERRORLEVEL%

@echo off
rem Runs Momus on Java 17 or later. JAVA_HOME picks the Java; MOMUS_OPTS adds JVM options.
setlocal
set "MOMUS_JAVA=java.exe"
if defined JAVA_HOME set "MOMUS_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%MOMUS_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo momus: Java 17 or later is needed; install it, or correct JAVA_HOME 1>&2
exit /b 2

:run
"%MOMUS_JAVA%" -Xlog:disable -XX:-UsePerfData -Xss16m %MOMUS_OPTS% -jar "%~dp0..\momus.jar" %*
exit /b %ERRORLEVEL%

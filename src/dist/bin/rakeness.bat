@echo off
rem Runs rakeness. RAKENESS_JAVA_OPTS adds JVM options, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC --add-modules=jdk.incubator.vector -Djava.awt.headless=true %RAKENESS_JAVA_OPTS% -jar "%~dp0..\rakeness.jar" %*
exit /b %ERRORLEVEL%

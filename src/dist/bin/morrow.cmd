@echo off
rem Starts Morrow on the Java of JAVA_HOME or the PATH. MORROW_JAVA_OPTS adds options, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
chcp 65001 >nul
"%JAVA%" -XX:+UseSerialGC -Xms96m -Xmn64m %MORROW_JAVA_OPTS% -jar "%~dp0..\lib\morrow.jar" %*
exit /b %ERRORLEVEL%

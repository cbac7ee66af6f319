@echo off
rem Starts the runner on Windows. Honours JAVA_HOME and JAVA_OPTS.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"
if not defined OPENBLAS_NUM_THREADS set "OPENBLAS_NUM_THREADS=1"

rem Java refuses to start with two collectors.
set "collector=-XX:+UseParallelGC"
set | findstr /r "JAVA.*_OPT.*=.*-XX:+Use.*GC" >nul && set "collector="

"%java%" "@%~dp0..\lib\jvm.options" %collector% %JAVA_OPTS% -jar "%~dp0..\lib\resfas.jar" %*
exit /b %ERRORLEVEL%

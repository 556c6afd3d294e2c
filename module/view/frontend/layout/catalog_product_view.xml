<?xml version="1.0"?>
<page xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:noNamespaceSchemaLocation="urn:magento:framework:View/Layout/etc/page_configuration.xsd">
    <head>
        <css src="Magemix_Recommendations::css/recommendations.css"/>
    </head>
    <body>
        <referenceContainer name="content.bottom">
            <block name="magemix.recommendations" template="Magemix_Recommendations::recommendations.phtml">
                <arguments>
                    <argument name="view_model" xsi:type="object">Magemix\Recommendations\ViewModel\Recommendations</argument>
                </arguments>
            </block>
        </referenceContainer>
    </body>
</page>

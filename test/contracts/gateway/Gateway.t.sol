// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import {AssetHandler} from "../../../contracts/gateway/AssetHandler.sol";
import {Deposits} from "../../../contracts/gateway/Deposits.sol";
import {Executions} from "../../../contracts/gateway/Executions.sol";
import {Gateway} from "../../../contracts/gateway/Gateway.sol";
import {GatewayBase} from "../../../contracts/gateway/GatewayBase.sol";
import {MessageContext, RevertContext} from "../../../contracts/gateway/Messages.sol";
import {TestFeeERC20} from "../fixtures/TestFeeERC20.sol";
import {VM} from "../support/Vm.sol";
import {GatewayTest} from "./GatewayTest.sol";

contract NextGateway is Gateway {
    uint256 public added;

    function add() external {
        ++added;
    }
}

contract DepositsTest is GatewayTest {
    function testEachAssetGoesToItsHolder() external {
        VM.expectEmit(address(gateway));
        emit Deposits.Deposited(address(this), ALICE, 5, address(0), "", none);
        gateway.deposit{value: 5}(ALICE, none);
        VM.expectEmit(address(gateway));
        emit Deposits.DepositedAndCalled(address(this), ALICE, 6, address(token), "hi", none);
        gateway.depositAndCall(ALICE, 6, address(token), "hi", none);
        gateway.deposit(ALICE, 7, address(zeta), none);
        VM.assertEq(TSS.balance, 1005);
        VM.assertEq(token.balanceOf(address(custody)), 1006);
        VM.assertEq(zeta.balanceOf(address(connector)), 1007);
    }

    function testThePayloadAndRevertMessageHave1024BytesTogether() external {
        none.revertMessage = new bytes(24);
        // solhint-disable-next-line avoid-low-level-calls, no-unchecked-calls
        gateway.call(ALICE, new bytes(1000), none);
        _expect(Deposits.PayloadSizeExceeded.selector);
        gateway.depositAndCall{value: 1}(ALICE, new bytes(1001), none);
    }

    function testRefusesNothingAndTokensThatAreUnlistedOrTakeAFee() external {
        _expect(Deposits.InsufficientETHAmount.selector);
        gateway.deposit(ALICE, none);
        _expect(Deposits.InsufficientERC20Amount.selector);
        gateway.deposit(ALICE, 0, address(token), none);
        custody.unwhitelist(address(token));
        _expect(GatewayBase.NotWhitelistedInCustody.selector);
        gateway.deposit(ALICE, 1, address(token), none);

        TestFeeERC20 fee = new TestFeeERC20();
        fee.mint(address(this), 10_000);
        fee.approve(address(gateway), 10_000);
        custody.whitelist(address(fee));
        VM.expectRevert(abi.encodeWithSelector(Deposits.DepositArrivedShort.selector, 10_000, 9900));
        gateway.deposit(ALICE, 10_000, address(fee), none);
    }
}

contract ExecutionsTest is GatewayTest {
    RevertContext private context = RevertContext(ALICE, address(0), 9, "");

    function testCallsOnCallAndOnRevert() external {
        VM.prank(TSS);
        VM.assertEq(gateway.execute{value: 3}(MessageContext(ALICE), address(receiver), "hi"), bytes("ok"));
        VM.prank(TSS);
        gateway.executeRevert{value: 4}(address(receiver), "", context);
        custody.withdrawAndRevert(address(receiver), address(token), 5, "", context);
        connector.withdrawAndRevert(address(receiver), 6, "", 0, context);
        VM.assertEq(abi.encode(receiver.calls(), receiver.refunds(), receiver.sender()), abi.encode(1, 3, ALICE));
        VM.assertEq(address(receiver).balance + token.balanceOf(address(receiver)), 12);
    }

    function testWhatACalleeLeavesGoesBack() external {
        custody.withdrawAndCall(address(receiver), address(token), 10, abi.encodeCall(receiver.take, (token, 4)));
        connector.withdrawAndCall(address(receiver), 10, abi.encodeCall(receiver.take, (zeta, 3)), 0);
        VM.assertEq(token.balanceOf(address(custody)), 996);
        VM.assertEq(zeta.balanceOf(address(connector)), 997);
        VM.assertEq(token.allowance(address(gateway.executor()), address(receiver)), 0);
    }

    function testAnArbitraryCallReachesNeitherHookNorTheBridge() external {
        bytes memory forged = abi.encodeCall(receiver.onCall, (MessageContext(ALICE), ""));
        _refuses(address(receiver), forged, abi.encodePacked(Executions.NotAllowedToCallOnCall.selector));
        forged = abi.encodeCall(receiver.onRevert, (context));
        _refuses(address(receiver), forged, abi.encodePacked(Executions.NotAllowedToCallOnRevert.selector));
        address[3] memory ours = [address(gateway), address(custody), address(connector)];
        for (uint256 i = 0; i < ours.length; ++i) {
            _refuses(ours[i], "", abi.encodeWithSelector(Executions.NotAllowedToCallBridge.selector, ours[i]));
        }
    }

    function testAnArbitraryCallCannotSpendAUsersApprovalOrGiveOne() external {
        bytes memory theft = abi.encodeCall(token.transferFrom, (address(this), ALICE, 1));
        _refuses(address(token), theft, abi.encodePacked(GatewayBase.ExecutionFailed.selector));
        VM.prank(TSS);
        gateway.execute(address(token), abi.encodeCall(token.approve, (ALICE, 1)));
        VM.assertEq(token.allowance(address(gateway), ALICE), 0);
    }

    function _refuses(address to, bytes memory data, bytes memory reason) private {
        VM.prank(TSS);
        VM.expectRevert(reason);
        gateway.execute(to, data);
        VM.prank(TSS);
        VM.expectRevert(reason);
        gateway.execute(MessageContext(address(0)), to, data);
        VM.expectRevert(reason);
        custody.withdrawAndCall(to, address(token), 1, data);
    }
}

contract RolesTest is GatewayTest {
    function testStrangersMoveNothing() external {
        _expectNoRole(ALICE, gateway.TSS_ROLE());
        gateway.execute(ALICE, "");
        _expectNoRole(ALICE, gateway.TSS_ROLE());
        gateway.deliver(_message(ALICE, address(token), ""));
        _expectNoRole(ALICE, gateway.TSS_ROLE());
        gateway.refund(_message(ALICE, address(token), ""), ALICE);
        _expectNoRole(ALICE, gateway.TSS_ROLE());
        gateway.reject("id", "");
        _expectNoRole(TSS, gateway.ASSET_HANDLER_ROLE());
        gateway.executeWithERC20(address(token), ALICE, 1, "");
        _expectNoRole(ALICE, custody.WITHDRAWER_ROLE());
        custody.withdraw(ALICE, address(token), 1);
        _expectNoRole(ALICE, custody.WITHDRAWER_ROLE());
        connector.withdraw(ALICE, 1, 0);
        _expectNoRole(TSS, custody.WHITELISTER_ROLE());
        custody.whitelist(ALICE);
        bytes memory notGateway = abi.encodeWithSelector(AssetHandler.NotTheGateway.selector, this);
        VM.expectRevert(notGateway);
        custody.release(address(token), ALICE, 1);
        VM.expectRevert(notGateway);
        gateway.attempt(_message(ALICE, address(token), ""), false);
    }

    function testTheAdminPausesALeakedKeyAndReplacesIt() external {
        gateway.pause();
        _expectNoRole(TSS, 0);
        gateway.unpause();
        _expect(Pausable.EnforcedPause.selector);
        gateway.deposit{value: 1}(ALICE, none);
        VM.prank(TSS);
        _expect(Pausable.EnforcedPause.selector);
        gateway.deliver(_message(ALICE, address(token), ""));

        gateway.updateTSSAddress(ALICE);
        gateway.unpause();
        _expectNoRole(TSS, gateway.TSS_ROLE());
        gateway.reject("id", "");
        _expectNoRole(TSS, gateway.PAUSER_ROLE());
        gateway.pause();
        gateway.deposit{value: 1}(ALICE, none);
        VM.assertEq(ALICE.balance, 1);
    }

    function testTheCustodyAndTheConnectorTakeANewKeyFromTheAdminAlone() external {
        _expectNoRole(TSS, 0);
        custody.updateTSSAddress(ALICE);
        _expectNoRole(TSS, 0);
        connector.updateTSSAddress(ALICE);
        custody.updateTSSAddress(ALICE);
        connector.updateTSSAddress(ALICE);

        _expectNoRole(TSS, custody.WITHDRAWER_ROLE());
        custody.withdraw(TSS, address(token), 1);
        _expectNoRole(TSS, custody.WITHDRAWER_ROLE());
        connector.withdraw(TSS, 1, 0);
        VM.assertTrue(custody.hasRole(custody.WITHDRAWER_ROLE(), ALICE));
        VM.assertTrue(connector.hasRole(custody.WITHDRAWER_ROLE(), ALICE));
    }

    function testAnUpgradeKeepsTheState() external {
        VM.prank(TSS);
        gateway.reject("id", "");
        gateway.pause();
        bytes memory before = _state();
        address next = address(new NextGateway());
        _expectNoRole(TSS, 0);
        gateway.upgradeToAndCall(next, "");
        gateway.upgradeToAndCall(next, abi.encodeCall(NextGateway.add, ()));
        VM.assertEq(NextGateway(address(gateway)).added(), 1);
        VM.assertEq(_state(), before);

        VM.expectRevert(abi.encodeWithSignature("InvalidInitialization()"));
        gateway.initialize(ALICE, ALICE, ALICE);
        VM.expectRevert(abi.encodeWithSignature("InvalidInitialization()"));
        Gateway(next).initialize(ALICE, ALICE, ALICE);
        _expect(Gateway.CustodyInitialized.selector);
        gateway.setCustody(ALICE);
    }

    function _state() private view returns (bytes memory) {
        return
            bytes.concat(
                abi.encode(gateway.custody(), gateway.zetaConnector(), gateway.zetaToken(), gateway.executor()),
                abi.encode(gateway.tssAddress(), gateway.paused(), gateway.isClosed("id"))
            );
    }
}

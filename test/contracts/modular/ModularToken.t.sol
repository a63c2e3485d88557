// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ModularToken} from "../../../contracts/modular/ModularToken.sol";
import {IModuleConfig} from "../../../contracts/modular/Module.sol";
import {ModuleRouter} from "../../../contracts/modular/ModuleRouter.sol";
import {SaleModule} from "../../../contracts/modular/modules/SaleModule.sol";
import {TransferLockModule} from "../../../contracts/modular/modules/TransferLockModule.sol";
import {VoucherModule} from "../../../contracts/modular/modules/VoucherModule.sol";
import {ITokenCallbacks} from "../../../contracts/modular/TokenCallbacks.sol";
import {Payments} from "../../../contracts/shared/Payments.sol";
import {Roster} from "../../../contracts/shared/Roster.sol";
import {Signers} from "../../../contracts/shared/Signers.sol";
import {Vouchers} from "../../../contracts/shared/Vouchers.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {Signing} from "../support/Signing.sol";
import {VM} from "../support/Vm.sol";
import {AnyModule} from "../fixtures/AnyModule.sol";

contract Watcher is IModuleConfig {
    event Saw(address account, uint256 amount);

    function beforeEachMintERC20(address to, uint256 amount) external {
        emit Saw(to, amount);
    }

    function beforeBurnERC20(address from, uint256 amount, bytes calldata) external {
        emit Saw(from, amount);
    }

    function getModuleConfig() external pure returns (ModuleConfig memory config) {
        config.callbackFunctions = new CallbackFunction[](2);
        config.callbackFunctions[0].selector = this.beforeEachMintERC20.selector;
        config.callbackFunctions[1].selector = this.beforeBurnERC20.selector;
    }
}

abstract contract ModularTokenTest {
    address internal constant ALICE = address(0xA11CE);
    address internal constant SELLER = address(0x5E11);
    bytes4 internal constant UNAUTHORIZED = 0x82b42900;

    ModularToken internal token = ModularToken(
        payable(
            Artifacts.deploy(
                "contracts/modular/ModularToken.sol:ModularToken",
                abi.encode("Modular", "MOD", 100, address(this))
            )
        )
    );

    function _install(string memory name) internal returns (address module) {
        module = Artifacts.deploy(string.concat("contracts/modular/modules/", name, ".sol:", name), "");
        token.installModule(module, "");
    }

    function _expectRefusalOf(address caller) internal {
        VM.prank(caller);
        VM.expectRevert(abi.encodePacked(UNAUTHORIZED));
    }
}

contract CallbacksTest is ModularTokenTest {
    function testNobodyMintsWithoutAModuleOrARole() external {
        _expectRefusalOf(ALICE);
        token.mint(ALICE, 1);
        bytes4 selector = ITokenCallbacks.beforeMintERC20.selector;
        VM.expectRevert(abi.encodeWithSelector(ModuleRouter.CallbackFunctionRequired.selector, selector));
        token.mint(ALICE, 1, "");
    }

    function testAModuleSeesMintsAndBurns() external {
        token.installModule(address(new Watcher()), "");
        VM.expectEmit(address(token));
        emit Watcher.Saw(ALICE, 5);
        token.mint(ALICE, 5);
        VM.expectEmit(address(token));
        emit Watcher.Saw(address(this), 2);
        token.burn(2);
    }

    function testTheLockHasExceptionsAndCanBeRemoved() external {
        address module = _install("TransferLockModule");
        TransferLockModule lock = TransferLockModule(address(token));
        VM.expectRevert(abi.encodeWithSelector(TransferLockModule.TransfersLocked.selector, address(this), ALICE));
        token.transfer(ALICE, 1);
        _expectRefusalOf(ALICE);
        lock.setTransferableFor(ALICE, true);

        lock.setTransferableFor(ALICE, true);
        token.transfer(ALICE, 2);
        VM.prank(ALICE);
        token.transfer(SELLER, 1);
        token.burn(1);
        lock.setTransferable(true);
        token.transfer(SELLER, 1);
        lock.setTransferable(false);
        token.uninstallModule(module, "");
        token.transfer(SELLER, 1);
        VM.assertEq(token.balanceOf(SELLER), 3);
    }
}

contract SaleModuleTest is ModularTokenTest {
    SaleModule private sale = SaleModule(address(token));

    function setUp() external {
        _install("SaleModule");
        VM.warp(1000);
        sale.setSale(SaleModule.Sale(3, Payments.NATIVE, SELLER, 10 ether, 6 ether, 1000, 2000));
    }

    function testFuzzChargesThePriceRoundedUp(uint256 amount) external {
        amount = (amount % 6 ether) + 1;
        uint256 total = (3 * amount + 1 ether - 1) / 1 ether;
        VM.expectRevert(abi.encodeWithSelector(Payments.WrongNativeValue.selector, total - 1, total));
        token.mint{value: total - 1}(ALICE, amount, "");
        token.mint{value: total}(ALICE, amount, "");
        VM.assertEq(token.balanceOf(ALICE), amount);
        VM.assertEq(SELLER.balance, total);
        VM.assertEq(sale.getSale().available, 10 ether - amount);
    }

    function testKeepsToItsLimits() external {
        token.mint{value: 18}(ALICE, 6 ether, "");
        VM.expectRevert(abi.encodeWithSelector(SaleModule.SaleWalletLimit.selector, 6 ether, 7 ether));
        token.mint{value: 3}(SELLER, 1 ether, "");
        VM.expectRevert(abi.encodeWithSelector(SaleModule.SaleSoldOut.selector, 4 ether, 5 ether));
        token.mint{value: 15}(ALICE, 5 ether, "");
        VM.warp(2001);
        VM.expectRevert(abi.encodeWithSelector(SaleModule.SaleNotOpen.selector, 1000, 2000));
        token.mint{value: 3}(ALICE, 1 ether, "");
        SaleModule.Sale memory terms = sale.getSale();
        _expectRefusalOf(ALICE);
        sale.setSale(terms);
    }

    function testTakesOnlyTheTokensThatThePayerAgreedTo() external {
        TestERC20 usd = new TestERC20("USD", 6);
        usd.mint(address(this), 100);
        usd.approve(address(token), 100);
        sale.setSale(SaleModule.Sale(50, address(usd), SELLER, 10 ether, 0, 0, 0));
        VM.expectRevert(abi.encodeWithSelector(SaleModule.SaleTermsNotAgreed.selector, usd, 50));
        token.mint(ALICE, 1 ether, abi.encode(usd, 3));
        token.mint(ALICE, 1 ether, abi.encode(usd, 50));
        VM.assertEq(usd.balanceOf(SELLER), 50);
    }
}

contract VoucherModuleTest is ModularTokenTest {
    uint256 private constant KEY = 1002;
    VoucherModule private vouchers = VoucherModule(address(token));
    MintRequest private req = MintRequest(ALICE, SELLER, 5 ether, 7, Payments.NATIVE, 0, type(uint128).max, "uid");
    address private module;

    function setUp() external {
        module = _install("VoucherModule");
        vouchers.setSigner(VM.addr(KEY), 8 ether, 2 ** 40);
    }

    function testMintsOnceWithinTheBudgetEvenOverAReinstall() external {
        bytes memory signature = Signing.sign(vouchers, KEY, req);
        vouchers.mintWithSignature{value: 7}(req, signature);
        VM.assertEq(token.balanceOf(ALICE), 5 ether);
        VM.assertEq(token.totalSupply(), 105 ether);
        VM.assertEq(SELLER.balance, 7);

        token.uninstallModule(module, "");
        token.installModule(module, "");
        VM.expectRevert(abi.encodeWithSelector(Vouchers.VoucherSpent.selector, req.uid));
        vouchers.mintWithSignature{value: 7}(req, signature);
        req.uid = "next";
        signature = Signing.sign(vouchers, KEY, req);
        VM.expectRevert(abi.encodeWithSelector(Signers.SignerBudgetExceeded.selector, VM.addr(KEY), 3 ether, 5 ether));
        vouchers.mintWithSignature{value: 7}(req, signature);
    }

    function testFollowsTheCoresOwner() external {
        bytes memory signature = Signing.sign(vouchers, 1001, req);
        (bool valid, ) = vouchers.verify(req, signature);
        VM.assertFalse(valid);
        token.transferOwnership(VM.addr(1001));
        vouchers.mintWithSignature{value: 7}(req, signature);
        VM.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, address(this)));
        vouchers.setSigner(ALICE, 1, 1);
    }

    function testTheOwnerHasNoLimitAndNoGrantToKeep() external {
        VM.expectRevert(abi.encodeWithSelector(VoucherModule.OwnerNeedsNoGrant.selector, address(this)));
        vouchers.setSigner(address(this), 1 ether, 2 ** 40);
        token.transferOwnership(VM.addr(KEY));
        req.quantity = 9 ether;
        vouchers.mintWithSignature{value: 7}(req, Signing.sign(vouchers, KEY, req));
        VM.assertEq(token.balanceOf(ALICE), 9 ether);
    }

    function testAnOwnerKeepsNoGrantFromBeforeItWasTheOwner() external {
        vouchers.setSigner(ALICE, 3, 2 ** 40);
        token.transferOwnership(VM.addr(KEY));
        VM.expectEmit(address(token));
        emit Roster.SignerSet(VM.addr(KEY), 0, 0);
        VM.prank(VM.addr(KEY));
        token.transferOwnership(address(this));
        _assertCannotSign();
        (uint256 budget, , ) = vouchers.signerOf(ALICE);
        VM.assertEq(budget, 3);

        vouchers.setSigner(VM.addr(KEY), 8 ether, 2 ** 40);
        vouchers.mintWithSignature{value: 7}(req, Signing.sign(vouchers, KEY, req));
    }

    function testNorDoesAnOwnerThatRenounces() external {
        token.transferOwnership(VM.addr(KEY));
        VM.prank(VM.addr(KEY));
        token.renounceOwnership();
        _assertCannotSign();
    }

    function testNorOneThatHandsOverWhileTheModuleIsUninstalled() external {
        token.uninstallModule(module, "");
        token.transferOwnership(VM.addr(KEY));
        token.requestOwnershipHandover();
        VM.prank(VM.addr(KEY));
        token.completeOwnershipHandover(address(this));
        token.installModule(module, "");
        _assertCannotSign();
    }

    function testLeavesTheCoresOwnStorageAlone() external {
        _install("SaleModule");
        _install("TransferLockModule");
        VM.assertEq(token.name(), "Modular");
        VM.assertEq(token.totalSupply(), 100 ether);
        VM.assertEq(vouchers.primarySaleRecipient(), address(this));
        VM.assertFalse(TransferLockModule(address(token)).isTransferEnabled());
        VM.assertEq(SaleModule(address(token)).getSale().price, 0);
    }

    function _assertCannotSign() private {
        (uint256 budget, uint256 expiry, bool isOwner) = vouchers.signerOf(VM.addr(KEY));
        VM.assertEq(abi.encode(budget, expiry, isOwner), abi.encode(0, 0, false));
        bytes memory signature = Signing.sign(vouchers, KEY, req);
        VM.expectRevert(abi.encodePacked(Vouchers.VoucherSignatureInvalid.selector));
        vouchers.mintWithSignature{value: 7}(req, signature);
    }
}

contract ForeignMinterTest is ModularTokenTest, IModuleConfig {
    function testAModuleWithBothOfThePeersMintCallbacksInstallsAndMints() external {
        ModuleConfig memory config;
        config.callbackFunctions = new CallbackFunction[](2);
        config.callbackFunctions[0].selector = bytes4(keccak256("beforeMintERC20(address,uint256,bytes)"));
        config.callbackFunctions[1].selector = bytes4(
            keccak256("beforeMintWithSignatureERC20(address,uint256,bytes,address)")
        );
        token.installModule(address(new AnyModule(config)), "");
        token.mint(ALICE, 5, "");
        VM.assertEq(token.balanceOf(ALICE), 5);
    }

    // solhint-disable-next-line no-empty-blocks
    function getModuleConfig() external pure returns (ModuleConfig memory) {}
}
